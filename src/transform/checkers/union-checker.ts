import { reasonOf } from '../../errors/errors.js';
import { MAX_EXACT_DIGITS } from '../numbers.js';
import { isQName } from '../qualified-name.js';
import { isSameValue } from '../same-value.js';
import { otherSpellings } from '../spellings.js';
import { expected, type ReadScope, type Transform, type WriteScope } from '../transform.js';
import { checkerOf } from './checker-of.js';
import { EVERY_PREFIX, MISS, type Checker, type Miss } from './checker.js';
import { hasUnsafeNumber, withRoundedIntegers } from './rounding.js';
import { schemaTestOf, type SchemaTest } from './schema-test.js';

/** What a member wrote for a value. */
interface Draft {
  readonly writer: Checker;
  readonly text: string;
}

function* candidatesFor(value: unknown, { writer, text }: Draft): Generator<string> {
  // The most natural way to tell a number from a boolean or an integer.
  if (typeof value === 'number') yield `${text}.0`;
  yield* otherSpellings(value, text, writer.separator);
  // A member that keeps white space may refuse what one that ignores it takes.
  yield ` ${text}`;
}

/** The same scope, in which a name that has a namespace always has a prefix. */
function requiringPrefixes(scope: WriteScope): WriteScope {
  return { ...scope, prefixFor: (namespace, preferred) => scope.prefixFor(namespace, preferred, namespace !== '') };
}

/** A value of the first member that takes it. */
export class UnionChecker implements Checker {
  readonly isLossless = false;
  private readonly members: readonly Checker[];
  private readonly schemaTests: readonly (SchemaTest | undefined)[];

  constructor(readonly memberTypes: readonly Transform[]) {
    this.members = memberTypes.map(checkerOf);
    this.schemaTests = memberTypes.map(schemaTestOf);
  }

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    const value = this.readByFirstMember(text, scope);
    if (value === MISS) return isQuiet ? MISS : this.refuseText(text, scope);
    const mayBeRounded = text.length > MAX_EXACT_DIGITS && hasUnsafeNumber(value);
    const integerMember = mayBeRounded ? this.findMemberTooSmallFor(text, scope) : undefined;
    return integerMember === undefined ? value : integerMember.read(text, scope, isQuiet);
  }

  /** Writes a text that is read back as the same value, although an earlier member may be the one to read it. */
  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    if (typeof value === 'object' && scope && this.needsPrefix(value)) scope = requiringPrefixes(scope);
    let drafts: Draft[] | undefined;
    for (const writer of this.members) {
      const text = writer.write(value, scope, true);
      if (text === MISS) continue;
      if (this.readsBack(text, value, writer)) return text;
      drafts ??= [];
      drafts.push({ writer, text });
    }
    if (drafts === undefined) return isQuiet ? MISS : this.refuseValue(value, scope);

    const text = this.respell(value, drafts) ?? this.keepIfOnlyRounded(value, drafts[0]);
    if (text !== undefined) return text;
    if (scope?.allowsAmbiguity) return drafts[0].text;
    return isQuiet ? MISS : expected('a value that no earlier type of the union would read');
  }

  /** Whether the value is a name, or a list of them, that an earlier member would read if it had no prefix. */
  private needsPrefix(value: unknown): boolean {
    const names: unknown[] = Array.isArray(value) ? value : [value];
    return names.every(isQName) && !this.readsBack(names.map(({ localName }) => localName).join(' '), value);
  }

  /** A member that fails its schema test is the last resort. */
  private readByFirstMember(text: string, scope: ReadScope | undefined): unknown {
    const { members, schemaTests } = this;
    let lastResort: unknown = MISS;
    for (let index = 0; index < members.length; index++) {
      const value = members[index].read(text, scope, true);
      if (value === MISS) continue;
      if (schemaTests[index]?.(text, scope) !== false) return value;
      if (lastResort === MISS) lastResort = value;
    }
    return lastResort;
  }

  /** The member that missed the text only because it refuses to round. A later member must not round in its place. */
  private findMemberTooSmallFor(text: string, scope: ReadScope | undefined): Checker | undefined {
    const rounded = withRoundedIntegers(text);
    for (const member of this.members) {
      if (member.read(text, scope, true) !== MISS) return undefined;
      if (hasUnsafeNumber(member.read(rounded, scope, true))) return member;
    }
    return undefined;
  }

  /** @param writer The member that wrote exactly this text, if one did. */
  private readsBack(text: string, value: unknown, writer?: Checker): boolean {
    const { members, schemaTests } = this;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      if (schemaTests[index] !== undefined) return isSameValue(this.readByFirstMember(text, EVERY_PREFIX), value);
      if (member === writer && member.isLossless) return true;
      const read = member.read(text, EVERY_PREFIX, true);
      if (read !== MISS) return isSameValue(read, value);
    }
    return false;
  }

  private respell(value: unknown, drafts: readonly Draft[]): string | undefined {
    for (const draft of drafts) {
      for (const text of candidatesFor(value, draft)) if (this.readsBack(text, value)) return text;
    }
    return undefined;
  }

  /** A member that rounds, as a user's transform may, writes in a union what it would write alone. */
  private keepIfOnlyRounded(value: unknown, { writer, text }: Draft): string | undefined {
    for (const [index, member] of this.members.entries()) {
      const read = member.read(text, EVERY_PREFIX, true);
      if (read === MISS || this.schemaTests[index]?.(text, EVERY_PREFIX) === false) continue;
      return member === writer && typeof read === typeof value ? text : undefined;
    }
    return undefined;
  }

  private refuseText(text: string, scope: ReadScope | undefined): never {
    return this.refuse((member) => member.read(text, scope, false));
  }

  private refuseValue(value: unknown, scope: WriteScope | undefined): never {
    return this.refuse((member) => member.write(value, scope, false));
  }

  /** Repeats an attempt that every member has missed, to gather their reasons. */
  private refuse(attempt: (member: Checker) => unknown): never {
    const reasons = new Set<string>();
    for (const member of this.members) {
      try {
        attempt(member);
      } catch (error) {
        reasons.add(reasonOf(error).replace(/^expected /, ''));
      }
    }
    return expected([...reasons].join(', or '));
  }
}
