import { ElementError, PathError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName, localNameOf } from '../characters.js';
import { HTML_HINT } from '../reader/not-xml.js';
import type { PathStack } from '../reader/path-stack.js';
import { DONE, END, START, type XmlReader } from '../reader/xml-reader.js';

/** Walks a document from one element at a path to the next, checking and skipping all that lies between. */
export class RecordFinder {
  private readonly steps: string[];
  /** How many of the open elements lie on the path. */
  private matched = 0;

  constructor(private readonly at: string) {
    const steps = at.replace(/^\/|\/$/g, '').split('/');
    if (!steps.every((step) => step === '*' || isQualifiedName(step))) {
      throw new PathError(`${show(at)} is not a path of element names`, { hint: "Write it as 'catalog/book'." });
    }
    this.steps = steps.map(localNameOf);
  }

  /** Stops on the start tag of the next record. Returns false at the end of the text. */
  next(reader: XmlReader, trail?: PathStack): boolean {
    for (let token; (token = reader.nextTag()) !== DONE;) {
      if (token === END) {
        trail?.pop();
        this.matched = Math.min(this.matched, reader.depth);
      } else if (token === START) {
        trail?.push(reader.name, reader.offset);
        const step = this.steps[this.matched];
        // An error page has no records, but must not pass for an empty export.
        const isPage = reader.depth === 1 && /^html$/i.test(reader.name);
        if (reader.depth === this.matched + 1 && (step === reader.localName || (step === '*' && !isPage))) {
          if (reader.depth === this.steps.length) return true;
          this.matched++;
        } else if (reader.depth === 1) {
          throw new ElementError(`The root element is <${reader.name}>, but the records are at ${show(this.at)}`, {
            hint: isPage ? HTML_HINT : 'The first step of `at` names the root element.',
            position: reader.locate(reader.offset),
          });
        }
      }
    }
    return false;
  }
}
