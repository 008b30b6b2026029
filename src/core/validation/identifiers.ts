// ID and IDREF. https://www.w3.org/TR/xmlschema-1/#cvc-id
import { AttributeError, ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { identifiersIn } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import type { Frame, Reporter } from './frame.js';

/** The IDs of one document, and the references that have none yet. */
export class Identifiers<Place> {
  private readonly ids = new Set<string>();
  private readonly forward: { id: string; place: Place; isAttribute: boolean }[] = [];

  constructor(private readonly reporter: Reporter<Place>) {}

  add(transform: Transform, text: string, scope: ReadScope, frame: Frame, attribute?: string): void {
    const { reporter } = this;
    const isAttribute = attribute !== undefined;
    const { ids, references } = identifiersIn(transform, text, scope);
    for (const id of ids) {
      if (this.ids.has(id)) {
        const fault = { ErrorClass: errorClassOf(isAttribute), reason: `The ID ${show(id)} is used twice` };
        reporter.report(fault, reporter.placeOf(frame, attribute));
      }
      this.ids.add(id);
    }
    for (const id of references) {
      if (!this.ids.has(id)) this.forward.push({ id, place: reporter.placeOf(frame, attribute), isAttribute });
    }
  }

  checkReferences(): void {
    for (const { id, place, isAttribute } of this.forward) {
      if (this.ids.has(id)) continue;
      const reason = `The IDREF ${show(id)} leads to no ID in the document`;
      this.reporter.report({ ErrorClass: errorClassOf(isAttribute), reason }, place);
    }
  }
}

function errorClassOf(isAttribute: boolean): typeof ElementError {
  return isAttribute ? AttributeError : ElementError;
}
