// `key`, `unique` and `keyref`, checked as the elements go by. https://www.w3.org/TR/xmlschema-1/#cvc-identity-constraint
import { ElementError, ValueRequiredError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { valueKeyOf } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import { fail, type Direction } from './direction.js';
import type { Frame } from './frame.js';
import type { KeyPath, KeyRule, Name, NameTest } from './rules.js';

/** The constraints of one declaration, by the local name of the elements that they may select. */
interface SelectorIndex {
  readonly byName: ReadonlyMap<string, readonly KeyRule[]>;
  readonly ofAnyName: readonly KeyRule[];
  /** The names of the keys that its keyrefs refer to. */
  readonly referred: readonly string[];
}

/** An open element that has constraints. Most select nothing, so each part is made only when it is needed. */
interface Host {
  readonly index: SelectorIndex;
  readonly depth: number;
  /** How many hosts had started before this one. */
  readonly serial: number;
  readonly outer: Host | undefined;
  /** The values of each key so far. */
  tables: Map<KeyRule, Set<string>> | undefined;
  references: { rule: KeyRule; value: string; texts: readonly string[]; place: unknown }[] | undefined;
  /** By the name of a key that is referred to, the values that it has had in elements inside this one. */
  offers: Map<string, Map<string, Offer>> | undefined;
}

/** A value that two elements offer counts as neither's, unless an element around both has it too. */
interface Offer {
  /** Of the first host that has offered it. */
  readonly serial: number;
  isContested: boolean;
}

/** An open element that a selector has picked, and what its fields have found. */
interface Selected {
  readonly rule: KeyRule;
  readonly host: Host;
  readonly depth: number;
  /** The greatest depth at which a field of this, or of an outer one, can lie. */
  readonly reach: number;
  readonly outer: Selected | undefined;
  /** By field. `null` stands for a nil element. */
  readonly values: (string | null | undefined)[];
  readonly texts: string[];
  hasFailed: boolean;
}

const indexes = /* @__PURE__ */ new WeakMap<readonly KeyRule[], SelectorIndex>();

export class Keys {
  /** The innermost of each. */
  private host: Host | undefined = undefined;
  private selected: Selected | undefined = undefined;
  private serial = 0;

  constructor(
    private readonly direction: Direction,
    private readonly frames: readonly Frame[],
  ) {}

  /** Whether an element at this depth, or one of its attributes, may be a field. */
  wantsValuesAt(depth: number): boolean {
    return this.selected !== undefined && this.selected.reach >= depth;
  }

  /** Whether an attribute of this name, on an element at this depth, may be a field. */
  wantsAttribute(localName: string, depth: number): boolean {
    for (let { selected } = this; selected !== undefined && selected.reach >= depth; selected = selected.outer) {
      const names = selected.rule.fieldAttributes;
      for (let i = 0; i < names.length; i++) if (names[i] === undefined || names[i] === localName) return true;
    }
    return false;
  }

  /** Whether an element at this depth may be selected, or may be a field. */
  mayConcern(localName: string, depth: number): boolean {
    for (let { host } = this; host !== undefined; host = host.outer) {
      if (candidatesOf(host, localName).length > 0) return true;
    }
    return this.wantsValuesAt(depth);
  }

  open({ rule: { keys }, localName, depth }: Frame): void {
    if (keys.length > 0) {
      const index = indexes.get(keys) ?? createIndex(keys);
      const { host: outer } = this;
      this.host = {
        index,
        depth,
        serial: this.serial++,
        outer,
        tables: undefined,
        references: undefined,
        offers: undefined,
      };
    }
    for (let { host } = this; host !== undefined; host = host.outer) {
      const candidates = candidatesOf(host, localName);
      for (let i = 0; i < candidates.length; i++) {
        if (this.reaches(candidates[i].selector, host.depth, depth, undefined)) this.select(candidates[i], host, depth);
      }
    }
  }

  /** Offers an attribute of the open element, or that element itself, to each field. With no simple type, it has no `transform`. */
  offer(
    frame: Frame,
    attribute: Name | undefined,
    transform: Transform | undefined,
    text: string,
    scope: ReadScope | undefined,
  ): void {
    const isElement = attribute === undefined;
    for (let { selected } = this; selected !== undefined && selected.reach >= frame.depth; selected = selected.outer) {
      const { kind, name, fields } = selected.rule;
      for (let index = 0; index < fields.length && !selected.hasFailed; index++) {
        if (!this.reaches(fields[index].paths, selected.depth, frame.depth, attribute)) continue;
        const problem = findProblem(selected, index, transform, isElement && frame.rule.nillable);
        selected.hasFailed = problem !== undefined;
        if (selected.hasFailed) {
          fail(
            this.direction,
            ElementError,
            `${fields[index].text}, a field of the ${kind} ${name}, ${problem}`,
            frame,
          );
        } else {
          selected.values[index] = isElement && frame.isNil ? null : valueKeyOf(transform!, text, scope);
          selected.texts[index] = text;
        }
      }
    }
  }

  close(frame: Frame): void {
    for (let { selected } = this; selected?.depth === frame.depth; selected = selected.outer) {
      this.selected = selected.outer;
      if (!selected.hasFailed) this.record(selected, frame);
    }
    const { host } = this;
    if (host?.depth !== frame.depth) return;
    this.host = host.outer;
    if (host.references !== undefined) this.checkReferences(host);
    if (host.tables !== undefined) offerOutwards(host, host.tables);
  }

  private select(rule: KeyRule, host: Host, depth: number): void {
    const { selected: outer } = this;
    const reach = Math.max(depth + rule.fieldDepth, outer?.reach ?? 0);
    this.selected = { rule, host, depth, reach, outer, values: [], texts: [], hasFailed: false };
  }

  /** Whether a path leads from the open element at depth `from` to that at `to`, or to an attribute of it. */
  private reaches(paths: readonly KeyPath[], from: number, to: number, attribute: Name | undefined): boolean {
    for (let i = 0; i < paths.length; i++) {
      const { steps, isDeep, attribute: test } = paths[i];
      if (isDeep ? to - from < steps.length : to - from !== steps.length) continue;
      if (attribute !== undefined && test !== undefined ? !passes(attribute, test) : attribute !== test) continue;
      let matched = 0;
      while (matched < steps.length && passes(this.frames[to - matched], steps[steps.length - 1 - matched])) matched++;
      if (matched === steps.length) return true;
    }
    return false;
  }

  private record({ rule, host, values, texts }: Selected, frame: Frame): void {
    const { direction } = this;
    const { kind, name, fields } = rule;
    for (let index = 0; index < fields.length; index++) {
      if (values[index] != null) continue;
      if (kind !== 'key') return;
      return fail(
        direction,
        ValueRequiredError,
        `<${frame.name}> has no ${fields[index].text}, which the key ${name} requires`,
        frame,
      );
    }

    // No XML text has a NUL.
    const value = values.length === 1 ? values[0]! : values.join('\0');
    if (kind === 'keyref') {
      (host.references ??= []).push({ rule, value, texts, place: direction.placeOf(frame) });
      return;
    }
    const table = (host.tables ??= new Map()).get(rule) ?? host.tables.set(rule, new Set()).get(rule)!;
    const { size } = table;
    if (table.add(value).size > size) return;
    const constraint = `${kind === 'key' ? 'key' : 'unique constraint'} ${name}`;
    fail(
      direction,
      ElementError,
      `Another <${frame.name}> has ${describe(rule, texts)}, which the ${constraint} forbids`,
      frame,
    );
  }

  private checkReferences({ references, tables, offers }: Host): void {
    const ownTables = new Map([...(tables ?? [])].map(([{ name }, table]) => [name, table]));
    for (const { rule, value, texts, place } of references!) {
      if (ownTables.get(rule.refer!)?.has(value)) continue;
      const offer = offers?.get(rule.refer!)?.get(value);
      if (offer?.isContested === false) continue;
      const found = `${offer ? 'more than one' : 'no'} element of the key ${rule.refer}`;
      const reason = `The keyref ${rule.name} has ${describe(rule, texts)}, which ${found} has`;
      this.direction.report({ ErrorClass: ElementError, reason }, place);
    }
  }
}

function createIndex(keys: readonly KeyRule[]): SelectorIndex {
  const namesOf = ({ selector }: KeyRule): (string | undefined)[] =>
    selector.map(({ steps }) => steps.at(-1)?.localName);
  const selecting = (name: string | undefined): KeyRule[] =>
    keys.filter((key) => namesOf(key).some((selected) => selected === undefined || selected === name));
  const names = keys.flatMap(namesOf).filter((name) => name !== undefined);
  const index = {
    byName: new Map(names.map((name) => [name, selecting(name)])),
    ofAnyName: selecting(undefined),
    referred: keys.flatMap(({ refer }) => refer ?? []),
  };
  indexes.set(keys, index);
  return index;
}

function candidatesOf({ index }: Host, localName: string): readonly KeyRule[] {
  return index.byName.get(localName) ?? index.ofAnyName;
}

function passes(name: Name, { namespace, localName }: NameTest): boolean {
  return (
    (localName === undefined || localName === name.localName) &&
    (namespace === undefined || namespace === name.namespace)
  );
}

function findProblem(
  { rule, values }: Selected,
  index: number,
  transform: Transform | undefined,
  isNillable: boolean,
): string | undefined {
  if (values[index] !== undefined) return 'is there twice';
  if (transform === undefined) return 'has no simple type';
  return rule.kind === 'key' && isNillable ? 'is nillable' : undefined;
}

/** Gives the values of a host that has ended to each open one that refers to them. https://www.w3.org/TR/xmlschema-1/#sic-key */
function offerOutwards({ outer, serial }: Host, tables: ReadonlyMap<KeyRule, ReadonlySet<string>>): void {
  for (let host = outer; host !== undefined; host = host.outer) {
    if (host.index.referred.length === 0) continue;
    for (const [{ name }, values] of tables) {
      if (!host.index.referred.includes(name)) continue;
      const offers = (host.offers ??= new Map()).get(name) ?? host.offers.set(name, new Map()).get(name)!;
      for (const value of values) {
        const earlier = offers.get(value);
        const wasOfferedFromInside = earlier === undefined || earlier.serial > serial;
        if (wasOfferedFromInside) offers.set(value, { serial, isContested: false });
        else earlier.isContested = true;
      }
    }
  }
}

function describe({ fields }: KeyRule, texts: readonly string[]): string {
  return fields.map(({ text }, index) => (text === '.' ? '' : `${text} `) + show(texts[index])).join(' and ');
}
