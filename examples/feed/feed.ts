/** What the program needs of an RSS item or an Atom entry. */
export interface Story {
  readonly headline: string | undefined;
  readonly url: string | undefined;
  readonly date: Date | undefined;
}

/** What it needs of a feed. */
export interface Feed {
  readonly name: string | undefined;
  entries: Story[];
}
