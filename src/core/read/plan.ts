// The fast path. A plan is a body's children as patterns, for the prefixes that one document uses.
// A pattern matches only markup that needs no further check; what it does not match is left to `readChildren`.
import { runWithout } from '../../stream/characters.js';
import { XSI, type Namespaces, type Scope } from '../../stream/namespaces.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Body, Leaf, Node } from '../binding/model.js';
import type { Composite } from '../content/composite.js';
import { MOST_CAPTURES } from './source.js';
import type { Fill } from './unroll.js';

/** Compiling a pattern costs as much as reading hundreds of elements, so a small document has no plans made. */
export const WARM_UP = 24;
const MOST_PLANS = 4;
const MOST_STEPS = 128;
/** How many entries of a list of simple values one match can take. */
const ENTRIES_PER_MATCH = 4;

/** These two take references, and `]]>`: it is quicker to look for those in a whole match. */
const TEXT = runWithout('<', '\\t\\n');
const VALUE = runWithout('"<', '');
const SPACE = '[ \\t\\r\\n]';

/** What one group of a pattern holds: the text of a simple element, or else of an attribute or of the element itself. */
export interface Capture extends Leaf {
  readonly node: Node | undefined;
}

/** A child element under the name that the document gives it. */
interface Spelling {
  readonly node: Node;
  readonly name: string;
  readonly namespace: string;
}

/**
 * One child, and what is foreseen after it. For a simple value: the simple values that follow. For a composite: its
 * start tag, its first simple values, and its end tag, or else an empty last group to say that more is to come.
 */
export class Step {
  readonly captures: Capture[] = [];
  /** For attributes in double quotes. */
  pattern: RegExp | undefined = undefined;
  private inApostrophes: RegExp | undefined = undefined;
  matches = 0;
  unrolled: Fill | undefined = undefined;
  readonly lastCode: number;

  constructor(
    readonly node: Node,
    readonly name: string,
    readonly namespace: string,
    readonly composite: Composite | undefined,
  ) {
    this.lastCode = name.charCodeAt(name.length - 1);
  }

  /** Matches at the cursor, expecting the quotes that the last attribute had. */
  match({ text, pos, usesApostrophes }: Cursor): RegExpExecArray | null {
    let pattern = this.pattern!;
    if (usesApostrophes) pattern = this.inApostrophes ??= new RegExp(pattern.source.replaceAll('"', "'"), 'y');
    pattern.lastIndex = pos;
    return pattern.exec(text);
  }
}

export class Plan {
  readonly scope: Scope;
  readonly steps: Step[];
  /** The step that matched last. */
  index = 0;
  private readonly spellings: (Spelling | undefined)[];

  constructor(
    body: Body,
    reader: TextReader,
    readonly namespace: string,
  ) {
    this.scope = reader.namespaces.scope;
    this.spellings = spell(body, reader.namespaces, namespace);
    this.steps = this.spellings.slice(0, MOST_STEPS).flatMap((spelling) => {
      const content = spelling?.node.content as Partial<Composite> | undefined;
      if (!spelling || !(spelling.node.scalar || (content!.finish && !spelling.node.emptyIsNull))) return [];
      return new Step(spelling.node, spelling.name, spelling.namespace, content!.finish && (content as Composite));
    });
  }

  /** Called when a step is first needed, while the plan's scope is the reader's. */
  compile(step: Step, namespaces: Namespaces): RegExp {
    if (step.composite) return compileComposite(step, namespaces);
    const from = this.spellings.findIndex((spelling) => spelling?.node === step.node);
    return new RegExp(run(this.spellings.slice(from), step.captures, ''), 'y');
  }
}

export function compileComposite({ composite, captures, name, namespace }: Step, namespaces: Namespaces): RegExp {
  const { body } = composite!.layout;
  if (!composite!.isPlain || body.keepsOrder || body.mixed || body.anyAttribute) return /(?!)/y;
  let source = `<${escape(name)}`;
  for (const { tag, field, scalar } of body.attributes.slice(0, MOST_CAPTURES)) {
    const prefix = tag.namespace ? namespaces.prefixOf(tag.namespace) : '';
    if (prefix === undefined || tag.namespace === XSI) continue;
    source += `(?:${SPACE}+${escape(qualify(prefix, tag.localName))}="(${VALUE})")?`;
    captures.push({ field, scalar, node: undefined });
  }
  const end = `</${escape(name)}>${SPACE}*`;
  if (body.text) captures.push({ field: body.text.field, scalar: body.text.scalar, node: undefined });
  const content = body.text
    ? `>(${TEXT})${end}`
    : `(?:/>${SPACE}*|>${SPACE}*${run(spell(body, namespaces, namespace), captures)}(?:${end}|()))`;
  return new RegExp(`${source}${SPACE}*${content}`, 'y');
}

const escape = (name: string): string => name.replaceAll('.', '\\.');
const qualify = (prefix: string, localName: string): string => (prefix ? `${prefix}:${localName}` : localName);

/** The children of a body as the document would spell them. The body itself confirms each. */
function spell(body: Body, namespaces: Namespaces, parentNamespace: string): (Spelling | undefined)[] {
  return body.members.flatMap(({ nodes }) =>
    nodes.map((node) => {
      const { localName } = node.tag;
      for (const namespace of [node.lastNamespace, node.tag.namespace, parentNamespace, '']) {
        if (namespace === undefined || node.declared || node.name === '*') continue;
        const prefix = namespace === namespaces.default ? '' : namespaces.prefixOf(namespace);
        const isConfirmed = prefix !== undefined && body.findNode(localName, namespace, parentNamespace, []) === node;
        if (isConfirmed) return { node, name: qualify(prefix, localName), namespace };
      }
      return undefined;
    }),
  );
}

/** The pattern of the simple elements that the children start with. Each after the first is optional. */
function run(spellings: (Spelling | undefined)[], captures: Capture[], firstQuantifier = '?'): string {
  let source = '';
  for (const spelling of spellings) {
    const scalar = spelling?.node.scalar;
    if (!scalar || (source && captures.length >= MOST_CAPTURES)) break;
    const { node, name } = spelling;
    // Two alternatives of one union would both find their field free.
    if (!node.repeats && captures.some(({ field }) => field === node.field)) break;
    const count = node.repeats ? ENTRIES_PER_MATCH : 1;
    const element = `(?:<${escape(name)}>(${TEXT})</${escape(name)}>${SPACE}*`;
    source += `${element.repeat(count)}${')?'.repeat(count - 1)})${source ? '?' : firstQuantifier}`;
    for (let i = 0; i < count; i++) captures.push({ field: node.field, scalar, node });
  }
  return source;
}

export function findPlan({ plans }: Body, reader: TextReader, namespace: string): Plan | undefined {
  for (let i = 0; i < plans.length; i++) {
    const plan = plans[i];
    if (plan.scope === reader.namespaces.scope && plan.namespace === namespace) return plan;
  }
  return undefined;
}

/** Counts a child that was read with no plan, and makes one when there have been enough. */
export function learnPlan(body: Body, reader: TextReader, namespace: string): Plan | undefined {
  if (body.mixed || body.keepsOrder || ++body.unplanned < WARM_UP) return undefined;
  // Where plans keep being replaced, as under ever new prefixes, they are made less often.
  body.unplanned = body.plans.length < MOST_PLANS ? 0 : -100 * WARM_UP;
  body.plans.unshift(new Plan(body, reader, namespace));
  body.plans.splice(MOST_PLANS);
  return body.plans[0];
}
