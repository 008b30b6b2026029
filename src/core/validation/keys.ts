// `key`, `unique` and `keyref`, checked as the elements go by. https://www.w3.org/TR/xmlschema-1/#cvc-identity-constraint
import { ElementError, ValueRequiredError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { valueKeyOf } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import { fail, type Direction } from './direction.js';
import type { Frame } from './frame.js';
import type { KeyPath, KeyRule, Name, NameTest } from './rules.js';

/** One constraint, within one element that has it. */
interface Scope {
  readonly rule: KeyRule;
  readonly depth: number;
  /** How many scopes had started before this one. */
  readonly serial: number;
  /** For a key: the values so far. */
  readonly values: Set<string>;
  /** For a keyref: the values so far, and what the keys at this element and inside it have offered. */
  readonly references: { value: string; texts: readonly string[]; place: unknown }[];
  readonly offers: Map<string, Offer>;
}

/** A value that two keys offer counts as neither's, unless a key around both has it too. */
interface Offer {
  /** Of the first scope that has offered it. */
  readonly serial: number;
  isContested: boolean;
}

/** An element that a selector has picked, and what its fields have found. */
interface Selected {
  readonly scope: Scope;
  readonly depth: number;
  /** By field. `null` stands for a nil element. */
  readonly values: (string | null | undefined)[];
  readonly texts: string[];
  hasFailed: boolean;
}

export class Keys {
  private readonly scopes: Scope[] = [];
  private readonly selected: Selected[] = [];
  private serial = 0;

  constructor(
    private readonly direction: Direction,
    private readonly frames: readonly Frame[],
  ) {}

  /** Whether the open element is one that a selector has picked, or lies in one. */
  get wantsValues(): boolean {
    return this.selected.length > 0;
  }

  open({ rule: { keys }, depth }: Frame): void {
    for (const rule of keys) {
      this.scopes.push({ rule, depth, serial: this.serial++, values: new Set(), references: [], offers: new Map() });
    }
    for (const scope of this.scopes) {
      if (!this.reaches(scope.rule.selector, scope.depth, depth)) continue;
      this.selected.push({ scope, depth, values: [], texts: [], hasFailed: false });
    }
  }

  /** Whether an element of this name could be selected, or be a field, if it stood in the open element. */
  mayConcern({ localName }: Name): boolean {
    return this.scopes.some(({ rule: { lastNames } }) => lastNames === undefined || lastNames.has(localName));
  }

  /** Offers an attribute of the open element, or that element itself, to each field. A complex one has no `transform`. */
  offer(
    frame: Frame,
    attribute: Name | undefined,
    transform: Transform | undefined,
    text: string,
    scope: ReadScope | undefined,
  ): void {
    for (const selected of this.selected) {
      const { kind, name, fields } = selected.scope.rule;
      for (let index = 0; index < fields.length && !selected.hasFailed; index++) {
        if (!this.reaches(fields[index].paths, selected.depth, frame.depth, attribute)) continue;
        const isElement = attribute === undefined;
        const problem = findProblem(selected, index, transform, isElement && frame.rule.nillable);
        selected.hasFailed = problem !== undefined;
        if (selected.hasFailed) {
          this.fail(frame, `${fields[index].text}, a field of the ${kind} ${name}, ${problem}`);
        } else {
          selected.values[index] = isElement && frame.isNil ? null : valueKeyOf(transform!, text, scope);
          selected.texts[index] = text;
        }
      }
    }
  }

  close({ depth }: Frame): void {
    const { selected, scopes } = this;
    while (selected.length > 0 && selected[selected.length - 1].depth === depth) this.record(selected.pop()!);
    if (scopes.length === 0 || scopes[scopes.length - 1].depth !== depth) return;

    const ended = scopes.filter((scope) => scope.depth === depth);
    for (const key of ended) {
      for (const keyref of scopes) if (keyref.rule.refer === key.rule.name) offerValues(key, keyref);
    }
    scopes.length -= ended.length;
    for (const keyref of ended) this.checkReferences(keyref);
  }

  /** Whether a path leads from the open element at depth `from` to that at `to`, or to an attribute of it. */
  private reaches(paths: readonly KeyPath[], from: number, to: number, attribute?: Name): boolean {
    for (const path of paths) {
      const { steps, isDeep } = path;
      if (isDeep ? to - from < steps.length : to - from !== steps.length) continue;
      if (attribute && path.attribute ? !passes(attribute, path.attribute) : attribute || path.attribute) continue;
      let matched = 0;
      while (matched < steps.length && passes(this.frames[to - matched], steps[steps.length - 1 - matched])) matched++;
      if (matched === steps.length) return true;
    }
    return false;
  }

  private record({ scope, depth, values, texts, hasFailed }: Selected): void {
    if (hasFailed) return;
    const frame = this.frames[depth];
    const { kind, name, fields } = scope.rule;
    const missing = fields.find((_, index) => values[index] == null);
    if (missing !== undefined) {
      const reason = `<${frame.name}> has no ${missing.text}, which the key ${name} requires`;
      if (kind === 'key') fail(this.direction, ValueRequiredError, reason, frame);
      return;
    }

    // No XML text has a NUL.
    const value = values.length === 1 ? values[0]! : values.join('\0');
    if (kind === 'keyref') {
      scope.references.push({ value, texts, place: this.direction.placeOf(frame) });
    } else if (scope.values.has(value)) {
      const constraint = kind === 'key' ? 'key' : 'unique constraint';
      this.fail(
        frame,
        `Another <${frame.name}> has ${describe(scope.rule, texts)}, which the ${constraint} ${name} forbids`,
      );
    } else {
      scope.values.add(value);
    }
  }

  private checkReferences({ rule, references, offers }: Scope): void {
    for (const { value, texts, place } of references) {
      if (offers.get(value)?.isContested === false) continue;
      const found = offers.has(value) ? 'more than one' : 'no';
      const reason = `The keyref ${rule.name} has ${describe(rule, texts)}, which ${found} element of the key ${rule.refer} has`;
      this.direction.report({ ErrorClass: ElementError, reason }, place);
    }
  }

  private fail(frame: Frame, reason: string): void {
    fail(this.direction, ElementError, reason, frame);
  }
}

function passes(name: Name, { namespace, localName }: NameTest): boolean {
  return (localName ?? name.localName) === name.localName && (namespace ?? name.namespace) === name.namespace;
}

function findProblem(
  { scope, values }: Selected,
  index: number,
  transform: Transform | undefined,
  isNillable: boolean,
): string | undefined {
  if (values[index] !== undefined) return 'is there twice';
  if (transform === undefined) return 'has no simple type';
  return scope.rule.kind === 'key' && isNillable ? 'is nillable' : undefined;
}

/** https://www.w3.org/TR/xmlschema-1/#sic-key */
function offerValues({ values, serial }: Scope, { offers }: Scope): void {
  for (const value of values) {
    const earlier = offers.get(value);
    const isInsideThisKey = earlier === undefined || earlier.serial > serial;
    if (isInsideThisKey) offers.set(value, { serial, isContested: false });
    else earlier.isContested = true;
  }
}

function describe({ fields }: KeyRule, texts: readonly string[]): string {
  return fields.map(({ text }, index) => (text === '.' ? '' : `${text} `) + show(texts[index])).join(' and ');
}
