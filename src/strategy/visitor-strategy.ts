import {
  DelegatingStrategy,
  type Declared,
  type Resolution,
  type Session,
  type StartTag,
  type Strategy,
  type Written,
} from './strategy.js';
import { TreeStrategy } from './tree-strategy.js';

/** Sees, and may change, the start tag of each element. */
export interface Visitor {
  /** Called before the strategy and the class see the tag. */
  read?(declared: Declared, tag: StartTag, session: Session): void;
  /** Called once the strategy has added its attributes, and before the class adds its own. */
  write?(declared: Declared, tag: StartTag, session: Session): void;
}

/** Shows each start tag to a visitor, around the work of another strategy. */
export class VisitorStrategy extends DelegatingStrategy {
  constructor(
    private readonly visitor: Visitor,
    strategy: Strategy = new TreeStrategy(),
  ) {
    super(strategy);
  }

  override read(declared: Declared, tag: StartTag, session: Session): Resolution | undefined {
    this.visitor.read?.(declared, tag, session);
    return super.read(declared, tag, session);
  }

  override write(declared: Declared, value: unknown, tag: StartTag, session: Session): Written | undefined {
    const written = super.write(declared, value, tag, session);
    this.visitor.write?.(declared, tag, session);
    return written;
  }
}
