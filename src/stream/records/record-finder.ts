import { ElementError, PathError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName, localNameOf } from '../characters.js';
import { HTML_HINT } from '../reader/not-xml.js';
import type { PathStack } from '../reader/path-stack.js';
import { DONE, END, START, type XmlReader } from '../reader/xml-reader.js';

/** Walks a document from one element at a path to the next, checking and skipping all that lies between. */
export class RecordFinder {
  /** The local names along the path. `*` matches any name. */
  private readonly steps: string[];
  /** How many of the open elements lie on the path. */
  private matchedDepth = 0;

  constructor(private readonly path: string) {
    const steps = path.replace(/^\/|\/$/g, '').split('/');
    if (!steps.every((step) => step === '*' || isQualifiedName(step))) {
      throw new PathError(`${show(path)} is not a path of element names`, { hint: "Write it as 'catalog/book'." });
    }
    this.steps = steps.map(localNameOf);
  }

  /** Stops on the start tag of the next record. Returns false at the end of the text. */
  next(reader: XmlReader, pathStack?: PathStack): boolean {
    for (;;) {
      const token = reader.nextTag();
      if (token === DONE) return false;
      if (token === END) {
        pathStack?.pop();
        this.matchedDepth = Math.min(this.matchedDepth, reader.depth);
      } else if (token === START) {
        pathStack?.push(reader.name, reader.offset);
        if (this.matchesNextStep(reader)) {
          if (reader.depth === this.steps.length) return true;
          this.matchedDepth++;
        } else if (reader.depth === 1) {
          throw this.wrongRootError(reader);
        }
      }
    }
  }

  private matchesNextStep(reader: XmlReader): boolean {
    if (reader.depth !== this.matchedDepth + 1) return false;
    const step = this.steps[this.matchedDepth];
    // A server's error page has no records, but must not pass for an empty export.
    return step === reader.localName || (step === '*' && !isHtmlRoot(reader));
  }

  private wrongRootError(reader: XmlReader): ElementError {
    return new ElementError(`The root element is <${reader.name}>, but the records are at ${show(this.path)}`, {
      hint: isHtmlRoot(reader) ? HTML_HINT : 'The first step of `at` names the root element.',
      position: reader.locate(reader.offset),
    });
  }
}

function isHtmlRoot({ depth, name }: XmlReader): boolean {
  return depth === 1 && /^html$/i.test(name);
}
