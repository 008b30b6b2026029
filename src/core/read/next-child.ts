import { ElementError } from '../../errors/errors.js';
import { isBlank } from '../../stream/characters.js';
import { END, TEXT } from '../../stream/reader/xml-reader.js';
import { appendText } from '../../stream/tree/read-element.js';
import { findElement } from '../binding/lookup.js';
import type { Body, ElementBinding } from '../binding/model.js';
import { claimChild } from '../binding/wildcard-overlap.js';
import { describeExpected } from './required.js';
import type { Source } from './source.js';
import { reportElement, reportText } from './unknown.js';
import { hasRoomFor, lacksRequired, type Values } from './values.js';

/**
 * Reads one token inside an element in `namespace`. Gives the binding of a child that is to be read, or `END` at the end
 * tag. Text and unknown children are dealt with here, and give `undefined`.
 */
export function nextChild(
  source: Source,
  body: Body,
  values: Values,
  strict: boolean,
  namespace: string,
): ElementBinding | typeof END | undefined {
  const { reader } = source;
  const { mixed } = body;
  const token = source.checker?.next(mixed === undefined) ?? (mixed === undefined ? reader.nextTag() : reader.next());
  if (token === END) {
    if (mixed !== undefined) prepareTexts(source, values[mixed.index] as unknown[] | undefined);
    return END;
  }
  if (token === TEXT) {
    if (mixed !== undefined) appendText((values[mixed.index] ??= []) as unknown[], reader.text);
    else if (!isBlank(reader.text)) reportText(source, strict, body.displayName);
    return undefined;
  }
  let element = findElement(body, reader.localName, reader.namespace, namespace, values);
  if (element?.overlap !== undefined) element = claimChild(element, values, reader);
  if (element !== undefined && hasRoomFor(element, values[element.field.index])) return element;
  if (element === undefined || element.isIndexed) {
    // Reading that is not strict suggests a name only for a field that is missing.
    const needsHint = strict || lacksRequired(body, values);
    reportElement(source, strict, body.displayName, needsHint ? body : undefined, namespace);
  } else {
    refuseRepeated(source, element);
  }
  return undefined;
}

/** The texts of mixed content are prepared only now, as each may have come in several tokens. */
function prepareTexts({ prepareText }: Source, parts: unknown[] = []): void {
  if (!prepareText) return;
  for (const [index, part] of parts.entries()) {
    if (typeof part === 'string') parts[index] = prepareText(part);
  }
}

function refuseRepeated(source: Source, { field }: ElementBinding): void {
  const { name } = source.reader;
  const { displayName, isStored, label } = field;
  if (isStored && label.kind === 'element' && label.alternatives.length > 1) {
    source.refuse(
      ElementError,
      `<${name}> is one too many, as ${displayName} takes a single ${describeExpected(field)}`,
      {
        hint: 'To keep them all, declare the field with @ElementListUnion.',
      },
    );
    return;
  }
  const holder = isStored ? displayName : `the path or entry of ${displayName}`;
  const indexHint = isStored ? '' : ` A @Path picks one by its index, as in '${name}[1]'.`;
  source.refuse(ElementError, `<${name}> is repeated, but ${holder} takes one element`, {
    hint: `To keep them all, declare the field with @ElementList({ inline: true }).${indexHint}`,
  });
}
