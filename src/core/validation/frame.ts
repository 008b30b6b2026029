import { ROOT_SCOPE, type NamespaceScope } from '../../stream/namespaces.js';
import type { Transform } from '../../transform/transform.js';
import { Progress } from './progress.js';
import type { ElementRule, TypeRule } from './rules.js';

/** What the checker knows of one open element. There is one for each depth, which the next element there reuses. */
export class Frame {
  /** As written, with its prefix. */
  name = '';
  localName = '';
  namespace = '';
  /** Where its start tag is, in a document that is being read. */
  offset = 0;
  /** Inside its start tag. */
  scope: NamespaceScope = ROOT_SCOPE;
  rule!: ElementRule;
  /** The declared type, or the one that `xsi:type` names. */
  type!: TypeRule;
  /** A strict wildcard has matched it, and it has no declaration, so it must have an `xsi:type`. */
  needsType = false;
  isNil = false;
  hasChildren = false;
  /** Its content has had a fault, and so is not judged at its end. */
  hasFailed = false;
  /** Whether `progress` follows its children. */
  isInOrder = false;
  /** Gathered only where it is checked as a value. */
  text = '';
  /** The transform that the binder reads or writes the text with, and which so need not be called again. */
  boundTransform: Transform | undefined = undefined;
  /** Whether the reader must show it all its text, white space included. */
  needsTokens = false;
  readonly progress = new Progress();

  constructor(readonly depth: number) {}

  /** Whether not even white space may stand in it. */
  get mustBeEmpty(): boolean {
    const { particle, text, mixed } = this.type;
    return this.isNil || (particle === undefined && text === undefined && !mixed);
  }
}
