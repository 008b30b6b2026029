import type { Filter } from './filter.js';

const PLACEHOLDER = /\$\{([^${}]+)\}/g;

/** Replaces each `${name}` that the filter knows. A replacement is not searched again. */
export function expandTemplate(text: string, filter: Filter): string {
  if (!text.includes('${')) return text;
  return text.replace(PLACEHOLDER, (placeholder, name) => filter.replace(name) ?? placeholder);
}
