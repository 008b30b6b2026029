import { ElementError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import type { Class } from '../transform/transform.js';
import {
  isKindOf,
  takeAttribute,
  type Declared,
  type Resolution,
  type StartTag,
  type Strategy,
  type Written,
} from './strategy.js';

/** The options of {@link TreeStrategy}. */
export interface TreeOptions {
  /** The subclasses that a document may name, by the name that it uses: `{ 'example.Circle': Circle }`. */
  readonly types?: Readonly<Record<string, Class>>;
  /** The attribute that names a subclass. Default `'class'`. */
  readonly class?: string;
  /** The attribute that holds an array's length. Default `'length'`. */
  readonly length?: string;
}

/** A subclass that overrides a method expects it to be called for every element. */
function isOverridden({ read, write }: TreeStrategy): boolean {
  return read !== TreeStrategy.prototype.read || write !== TreeStrategy.prototype.write;
}

function mayName(declared: Declared, type: Class): boolean {
  return declared.kind === 'object' ? isKindOf(type, declared.type) : (declared.mayName?.(type) ?? false);
}

/** The default strategy. It keeps the subclass of an object, and the length of an array, in attributes. */
export class TreeStrategy implements Strategy {
  private readonly types: [name: string, type: Class][];
  private readonly classAttribute: string;
  private readonly lengthAttribute: string;

  constructor({ types = {}, class: classAttribute = 'class', length = 'length' }: TreeOptions = {}) {
    this.types = Object.entries(types);
    this.classAttribute = classAttribute;
    this.lengthAttribute = length;
  }

  concerns(declared: Declared): boolean {
    return (
      isOverridden(this) || declared.kind === 'array' || declared.subtypes.size > 0 || this.choices(declared).length > 0
    );
  }

  /** @internal */
  soleAttribute({ kind }: Declared): string | undefined {
    return kind === 'object' && !isOverridden(this) ? this.classAttribute : undefined;
  }

  read(declared: Declared, tag: StartTag): Resolution | undefined {
    if (declared.kind === 'array') {
      const length = takeAttribute(tag, this.lengthAttribute) ?? '';
      if (/^\s*\d+\s*$/.test(length)) return { length: +length };
      throw new ElementError(`<${tag.name}> has no valid ${this.lengthAttribute}, which ${declared.field} requires`, {
        hint: 'For a list with no length, use @ElementList.',
      });
    }
    const choices = tag.attributes.has(this.classAttribute) ? this.choices(declared) : [];
    if (!choices.length || declared.binds(this.classAttribute)) return undefined;
    const given = takeAttribute(tag, this.classAttribute);
    const type = choices.find(([name]) => name === given)?.[1];
    if (type) return { type };
    throw new ElementError(`${this.classAttribute}=${show(given)} names no type that ${declared.field} can hold`, {
      hint: `Expected one of ${choices.map(([name]) => name).join(', ')}.`,
    });
  }

  write(declared: Declared, value: unknown, tag: StartTag): Written | undefined {
    const { kind, type } = declared;
    if (kind === 'array') tag.attributes.set(this.lengthAttribute, String((value as unknown[]).length));
    const actual = (value as object).constructor;
    const isNamed = actual !== type && mayName(declared, actual as Class);
    const listed = isNamed && this.types.find(([, candidate]) => candidate === actual);
    if (listed) tag.attributes.set(this.classAttribute, listed[0]);
    return { hasType: !!listed };
  }

  private choices(declared: Declared): [string, Class][] {
    return [...this.types.filter(([, listed]) => mayName(declared, listed)), ...declared.subtypes];
  }
}
