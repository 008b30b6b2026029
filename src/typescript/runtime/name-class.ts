/**
 * Gives a lowered class the name that it was declared with, unless it has a static method or accessor called `name`.
 * The Vite plugin serves the text of this function, so it may import nothing.
 */
export function nameClass(type: object, name: string): void {
  const isOverridden = typeof Object.getOwnPropertyDescriptor(type, 'name')?.value !== 'string';
  if (!isOverridden) Object.defineProperty(type, 'name', { value: name });
}
