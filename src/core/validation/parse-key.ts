// The paths of an identity constraint. https://www.w3.org/TR/xmlschema-1/#c-selector-xpath
import type { IdentityConstraint } from '../../annotations/constraint-options.js';
import type { NamespaceOptions } from '../../annotations/options.js';
import { PathError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName, localNameOf, prefixOf } from '../../stream/characters.js';
import { XML, XSI } from '../../stream/namespaces.js';
import type { KeyPath, KeyRule, NameTest } from './rules.js';

const ATTRIBUTE_AXIS = /^(@|attribute::)/;

/** `namespace` is that of the element that has the constraint, and `declared` are the prefixes of its class. */
export function parseKey(key: IdentityConstraint, namespace: string, declared: readonly NamespaceOptions[]): KeyRule {
  const { kind, name, selector, fields, prefixes = {} } = key;
  const namespaces = new Map([
    ...declared.map(({ prefix = '', reference }) => [prefix, reference] as const),
    ...Object.entries({ xml: XML, xsi: XSI, '': namespace, ...prefixes }),
  ]);

  function parsePath(path: string, isField: boolean): KeyPath {
    const fail = (problem: string): never => {
      throw new PathError(`${show(path.trim())}, in the ${kind} ${name}, ${problem}`, {
        hint: "A path is relative, as in 'shelf/book' or './/book'. A field may end in an attribute, as in '@id'.",
      });
    };

    const parseNameTest = (text: string, isAttribute: boolean): NameTest => {
      if (text === '*') return {};
      if (!isQualifiedName(text.replace(/:\*$/, ':any'))) fail('is not a legal path');
      const [prefix, localName] = [prefixOf(text), localNameOf(text)];
      const uri = isAttribute && !prefix ? '' : (namespaces.get(prefix) ?? fail('has a prefix that is not declared'));
      return { namespace: uri, localName: localName === '*' ? undefined : localName };
    };

    const compact = path.replace(/\s+/g, '');
    const isDeep = compact.startsWith('.//');
    const steps = compact.slice(isDeep ? 3 : 0).split('/');
    const attribute = isField && ATTRIBUTE_AXIS.test(steps.at(-1)!) ? steps.pop() : undefined;
    return {
      isDeep,
      steps: steps.filter((step) => step !== '.').map((step) => parseNameTest(step.replace(/^child::/, ''), false)),
      attribute: attribute === undefined ? undefined : parseNameTest(attribute.replace(ATTRIBUTE_AXIS, ''), true),
    };
  }

  const selected = selector.split('|').map((path) => parsePath(path, false));
  const compared = fields.map((text) => ({ text, paths: text.split('|').map((path) => parsePath(path, true)) }));
  const depths = compared.flatMap(({ paths }) => paths.map(({ isDeep, steps }) => (isDeep ? Infinity : steps.length)));
  return {
    kind,
    name,
    refer: kind === 'keyref' ? key.refer : undefined,
    selector: selected,
    fields: compared,
    fieldAttributes: compared.flatMap(({ paths }) =>
      paths.flatMap(({ attribute }) => (attribute ? [attribute.localName] : [])),
    ),
    fieldDepth: Math.max(0, ...depths),
  };
}
