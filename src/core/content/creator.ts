import { ConstructorError, PersistenceError, reasonOf } from '../../errors/errors.js';
import type { Class } from '../../transform/transform.js';
import { OWNER, UNSET, getField, type Field, type Layout, type Values } from '../binding/model.js';
import type { BindableLabel } from '../labels/label.js';
import type { Source } from '../read/source.js';
import { attachMemories } from '../write/memory.js';

type Instance = Record<string, unknown>;

/** What it takes to make an object without a {@link Creator}. */
export interface PlainClass {
  readonly type: Class;
  readonly collect: typeof collect;
  readonly failToConstruct: typeof failToConstruct;
  readonly failToSet: typeof failToSet;
}

/** Constructs the objects of one class, and puts what has been read in them. */
export class Creator {
  private readonly fields: readonly Field[];
  private readonly signatures: readonly (readonly Field[])[];
  private readonly keepsElements: boolean;

  constructor(
    private readonly type: Class,
    { fields }: Layout,
    signatures: readonly (readonly BindableLabel[])[],
  ) {
    this.fields = fields.filter((field) => field.isStored);
    this.keepsElements = fields.some(({ label }) => label.kind === 'any-element');
    this.signatures = signatures.map((labels) =>
      labels.map((label) => this.fields.find((field) => field.label === label)!),
    );
  }

  /** Whether the constructor takes values, so that the object cannot exist before they are read. */
  get injects(): boolean {
    return this.signatures.length > 0;
  }

  /** The class, if its objects are made with no arguments and then assigned the values that were read. */
  get plainClass(): PlainClass | undefined {
    const isPlain = !this.injects && !this.fields.some(({ get, set, absent }) => get ?? set ?? absent);
    return isPlain ? { type: this.type, collect, failToConstruct, failToSet } : undefined;
  }

  /** Gives `UNSET` after a fault. */
  construct(source: Source, mark: number, parameters?: unknown[]): unknown {
    const type = this.type as new (...parameters: unknown[]) => unknown;
    try {
      return parameters === undefined ? new type() : new type(...parameters);
    } catch (cause) {
      return failToConstruct(source, type, mark, cause, parameters !== undefined);
    }
  }

  /** Makes the object, unless `values` has it already, and sets its fields. */
  create(source: Source, values: Values, mark: number): unknown {
    const owner = values[OWNER] ?? (this.injects ? this.inject(source, values, mark) : this.construct(source, mark));
    if (owner === UNSET) return owner;
    const { fields } = this;
    let field = fields[0];
    try {
      for (let i = 0; i < fields.length; i++) {
        field = fields[i];
        let value = values[field.index];
        if (value === undefined && field.absent !== undefined) value = absentValue(field, owner);
        if (value === undefined || value === UNSET) continue;
        if (field.collection !== undefined) value = collect(source, field, value, getField(field, owner));
        if (field.set === undefined) (owner as Instance)[field.key] = value;
        else field.set(owner, value);
      }
      if (this.keepsElements) attachMemories(values, owner);
    } catch (cause) {
      return failToSet(source, field, mark, cause);
    }
    return owner;
  }

  /** Uses the best signature, and marks the values that it passes as done. */
  private inject(source: Source, values: Values, mark: number, isFrozen = false): unknown {
    const isRead = ({ index }: Field): boolean => values[index] !== undefined && values[index] !== UNSET;
    const readOnly = this.fields.filter((field) => (isFrozen || field.label.contact.isReadOnly) && isRead(field));
    let best: readonly Field[] | undefined;
    let bestScore = -1;
    for (const signature of this.signatures) {
      // As in Simple XML: the greatest share of parameters that have values, and then the most parameters.
      const count = signature.filter(isRead).length;
      const score = count ? count / signature.length + signature.length / 1000 : -signature.length / 1000;
      if (score > bestScore && readOnly.every((field) => signature.includes(field)))
        [best, bestScore] = [signature, score];
    }
    if (!best) {
      const names = readOnly.map(({ key }) => key).join(', ');
      return source.fail(ConstructorError, `No @Signature of ${this.type.name} takes all of ${names}`, mark);
    }
    const parameters = best.map((field) => {
      const value = isRead(field) ? values[field.index] : field.absent?.();
      return field.collection && value !== undefined ? collect(source, field, value, undefined) : value;
    });
    const owner = this.construct(source, mark, parameters);
    // `readonly` leaves no trace at run time, so only the object can show that the rest cannot be set afterwards.
    const hasRest = this.fields.some((field) => isRead(field) && !best.includes(field));
    if (hasRest && owner !== UNSET && Object.isFrozen(owner)) return this.inject(source, values, mark, true);
    for (const { index } of best) values[index] = UNSET;
    return owner;
  }
}

function failToConstruct(
  source: Source,
  type: Class,
  mark: number,
  cause: unknown,
  hasArguments = false,
): typeof UNSET {
  const hint = hasArguments || !type.length ? undefined : 'If it needs arguments, name them with @Signature.';
  const reason = `The constructor of ${type.name} threw: ${reasonOf(cause)}`;
  return source.fail(ConstructorError, reason, mark, { cause, hint });
}

function failToSet(source: Source, field: Field, mark: number, cause: unknown): typeof UNSET {
  const Kind = field.label.contact.isReadOnly ? ConstructorError : PersistenceError;
  return source.fail(Kind, `${field.title} cannot be set: ${reasonOf(cause)}`, mark, { cause });
}

/** A collection that the document lacks is made only where the field holds none. */
function absentValue(field: Field, owner: unknown): unknown {
  const isKept = field.label.contact.isReadOnly || (field.collection && getField(field, owner) != null);
  return isKept ? undefined : field.absent!();
}

/** Turns the entries that were read into the field's collection, unless a strategy has had it made already. */
function collect(source: Source, field: Field, entries: unknown, held: unknown): unknown {
  if (entries === null || source.collections?.has(entries)) return entries;
  return field.collection!.fill(entries as unknown[], held, field.kind);
}
