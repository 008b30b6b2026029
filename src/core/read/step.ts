import type { Namespaces } from '../../stream/namespaces.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Node } from '../binding/model.js';
import type { Composite } from '../content/composite.js';
import { headPattern, runPattern, type Capture, type Pattern, type Spelling } from './patterns.js';
import type { Source } from './source.js';

/** Reads the element that a step has matched at the cursor. Gives `undefined`, having changed nothing, if it cannot. */
export type ReadMatched = (source: Source, match: RegExpExecArray, strict: boolean) => unknown;

const NOTHING: Pattern = { source: '(?!)', captures: [], count: 0 };

/** One child that is foreseen: a composite, or else a simple value and those that follow it. */
export class Step implements Spelling {
  readonly node: Node;
  readonly name: string;
  readonly namespace: string;
  readonly composite: Composite | undefined;
  readonly lastCode: number;
  /** Known once the step has been tried. */
  captures: readonly Capture[] = NOTHING.captures;
  /** How often a composite has matched, and its reader once that is worth making. */
  matches = 0;
  unrolled: ReadMatched | undefined = undefined;
  private inQuotes: RegExp | undefined = undefined;
  private inApostrophes: RegExp | undefined = undefined;

  private constructor(private readonly children: readonly (Spelling | undefined)[]) {
    ({ node: this.node, name: this.name, namespace: this.namespace } = children[0]!);
    this.composite = this.node.scalar ? undefined : (this.node.content as Composite);
    this.lastCode = this.name.charCodeAt(this.name.length - 1);
  }

  /** The step of the first of some children, if it is of a kind that a pattern can take. */
  static of(children: readonly (Spelling | undefined)[]): Step | undefined {
    const node = children[0]?.node;
    return node && (node.scalar || ('finish' in node.content && !node.emptyIsNull)) ? new Step(children) : undefined;
  }

  /** Matches at the cursor, expecting the quotes that the last attribute had. The scope must be the same each time. */
  match({ cursor, namespaces }: TextReader): RegExpExecArray | null {
    let pattern = (this.inQuotes ??= this.compile(namespaces));
    if (cursor.usesApostrophes) pattern = this.inApostrophes ??= new RegExp(pattern.source.replaceAll('"', "'"), 'y');
    pattern.lastIndex = cursor.pos;
    return pattern.exec(cursor.text);
  }

  /** Whether the match of a composite has stopped short of its end tag. */
  isUnfinished(match: RegExpExecArray): boolean {
    return match.length > this.captures.length + 1 && match[this.captures.length + 1] !== undefined;
  }

  private compile(namespaces: Namespaces): RegExp {
    const body = this.composite?.layout.body;
    let pattern = NOTHING;
    if (!body) pattern = runPattern(this.children, '');
    else if (this.composite!.isPlain && !body.keepsOrder && !body.mixed && !body.anyAttribute)
      pattern = headPattern(this, body, namespaces);
    this.captures = pattern.captures;
    return new RegExp(pattern.source, 'y');
  }
}
