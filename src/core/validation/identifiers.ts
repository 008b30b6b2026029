// ID and IDREF. https://www.w3.org/TR/xmlschema-1/#cvc-id
import { AttributeError, ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { identifiersIn } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import type { Direction } from './direction.js';
import type { Frame } from './frame.js';

/** The IDs of one document, and the references that have none yet. */
export class Identifiers {
  private readonly ids = new Set<string>();
  private readonly forward: { id: string; place: unknown; isAttribute: boolean }[] = [];

  constructor(private readonly direction: Direction) {}

  add(transform: Transform, text: string, scope: ReadScope, frame: Frame, attribute?: string): void {
    const { direction } = this;
    const isAttribute = attribute !== undefined;
    const { ids, references } = identifiersIn(transform, text, scope);
    for (const id of ids) {
      if (this.ids.has(id)) {
        const fault = { ErrorClass: errorClassOf(isAttribute), reason: `The ID ${show(id)} is used twice` };
        direction.report(fault, direction.placeOf(frame, attribute));
      }
      this.ids.add(id);
    }
    for (const id of references) {
      if (!this.ids.has(id)) this.forward.push({ id, place: direction.placeOf(frame, attribute), isAttribute });
    }
  }

  checkReferences(): void {
    for (const { id, place, isAttribute } of this.forward) {
      if (this.ids.has(id)) continue;
      const reason = `The IDREF ${show(id)} leads to no ID in the document`;
      this.direction.report({ ErrorClass: errorClassOf(isAttribute), reason }, place);
    }
  }
}

function errorClassOf(isAttribute: boolean): typeof ElementError {
  return isAttribute ? AttributeError : ElementError;
}
