// https://www.w3.org/TR/xmlschema-1/#schema-loc
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';

/** The values of the `xsi` attributes that say where schemas lie, by their local names. */
export function schemaHintsOf(locations: Readonly<Record<string, string>>): Map<string, string> {
  const hints = new Map<string, string>();
  for (const [uri, location] of Object.entries(locations)) {
    // White space separates the items of the list.
    if (typeof location !== 'string' || !/^\S+$/.test(location) || /\s/.test(uri)) {
      throw new PersistenceError(`schemaLocation must give a URL with no spaces for ${show(uri)}`);
    }
    const name = uri ? 'schemaLocation' : 'noNamespaceSchemaLocation';
    hints.set(name, [hints.get(name), uri, location].filter(Boolean).join(' '));
  }
  return hints;
}
