import type { Filter } from './filter.js';

/** Replaces each `${name}` that the filter knows. What is put in is not searched again. */
export function expandTemplate(text: string, filter: Filter): string {
  return text.includes('${') ? text.replace(/\$\{([^${}]+)\}/g, (whole, name) => filter.replace(name) ?? whole) : text;
}
