/** State that lasts for one read or write. Callbacks, converters and strategies share it. */
export type Session = Map<unknown, unknown>;
