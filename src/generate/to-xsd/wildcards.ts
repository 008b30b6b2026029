// XML Schema 1.0 can list the namespaces that a wildcard allows, but can exclude only that of the schema it stands in.
import type { Field } from '../../core/binding/model.js';
import { declaredOn } from '../../core/validation/create-rules.js';
import type { WildcardConstraints, XmlElement } from '../../index.js';
import type { Place } from './declarations.js';
import { xsd } from './schema-document.js';

type Kind = 'any' | 'anyAttribute';

/** What `@Wildcard` says of a field. With none, only a `@Schema` gives the wildcard something to check. */
export function wildcardOf({ translation }: Place, field: Field): WildcardConstraints | undefined {
  return declaredOn<WildcardConstraints>(field, 'Wildcard')[0] ?? (translation.hasGlobals ? {} : undefined);
}

/** The nearest wildcard that a schema can have, which allows all that the given one does. */
export function expressible(place: Place, kind: Kind, wildcard: WildcardConstraints): WildcardConstraints {
  const { namespaces, except = [], process } = wildcard;
  if (namespaces) return { namespaces: namespaces.filter((namespace) => !except.includes(namespace)), process };

  const named = except.filter(Boolean);
  const one = named.find((namespace) => namespace === place.document.namespace) ?? named[0];
  const isUnsayable = kind === 'anyAttribute' && !except.includes('');
  const kept = isUnsayable ? [] : except.filter((namespace) => namespace === '' || namespace === one);
  const lost = except.filter((namespace) => !kept.includes(namespace));
  if (lost.length) place.translation.warn(`A wildcard of ${place.owner.name} cannot exclude ${lost.join(' or ')}`);
  return { except: kept, process };
}

export function declareWildcard(place: Place, kind: Kind, wildcard: WildcardConstraints): XmlElement {
  const { namespaces, except = [], process: processContents = 'lax' } = expressible(place, kind, wildcard);
  const allowing = (namespace?: string): XmlElement => xsd(kind, { namespace, processContents });
  if (namespaces) return allowing(namespaces.map((namespace) => namespace || '##local').join(' '));
  if (except.length === 0) return allowing();

  const { document, translation } = place;
  const home = translation.documents.of(except.find(Boolean) ?? '');
  let other = allowing('##other');
  if (home !== document) {
    const group = home.declare(other);
    other = xsd(group.kind, { ref: document.refer(home, group.name) });
  }
  // `##other` also excludes what has no namespace.
  return except.includes('') ? other : xsd('choice', {}, other, allowing('##local'));
}
