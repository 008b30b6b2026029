import type { Declaration } from '../../annotations/declaration.js';
import type { DefaultOptions } from '../../annotations/options.js';
import { ConstructorError, PersistenceError } from '../../errors/errors.js';
import type { Session } from '../../strategy/strategy.js';
import { labelFactoryOf } from '../labels/index.js';
import type { FieldLabel } from '../labels/label.js';
import type { ClassDetail } from '../reflect/class-detail.js';
import { Contact } from '../reflect/contact.js';
import { addDefaultMembers, defaultLabel } from './defaults.js';
import type { ScannedMember } from './scanned-member.js';

/** A method that a decorator has marked. */
export interface Callback {
  /** As `Class.method`. */
  readonly displayName: string;
  call(owner: unknown, session: Session): unknown;
}

/** The methods that each decorator has marked, an ancestor's first. */
export type Callbacks = Record<'Validate' | 'Commit' | 'Resolve' | 'Replace' | 'Persist' | 'Complete', Callback[]>;

type Method = (this: unknown, session: Session) => unknown;

/** The decorators that bind a list which `@Text` can turn into mixed content. */
const MIXABLE = ['ElementList', 'ElementListUnion', 'AnyElement'];

/** Walks a class and its ancestors, and makes one Label for each member that is bound. */
export class Scanner {
  readonly labels: FieldLabel[] = [];
  readonly callbacks: Callbacks = { Validate: [], Commit: [], Resolve: [], Replace: [], Persist: [], Complete: [] };
  readonly signatures: FieldLabel[][];
  /** A subclass that decorates a member replaces all that is declared on it, and the member keeps its place. */
  private readonly members = new Map<string, ScannedMember>();
  private sample: { readonly instance?: Record<string, unknown> } | undefined;

  constructor(private readonly detail: ClassDetail) {
    const { type, lineage } = detail;
    for (const declaringClass of lineage) {
      for (const declaration of declaringClass.declarations) this.addDeclaration(declaringClass, declaration);
    }
    for (const defaults of detail.inherited<DefaultOptions>('Default')) {
      addDefaultMembers(this.members, detail, defaults, this.sampleInstance());
    }
    for (const [key, { declaringClass, declarations, defaults }] of this.members) {
      if (declarations.some(({ kind }) => kind === 'Transient')) continue;
      const contact = new Contact(key, declarations, type, declaringClass, this.sampleInstance);
      this.labels.push(labelOf(contact, defaults));
    }
    const isUndecorated = lineage.every(({ declarations }) => !declarations.length);
    if (isUndecorated && (type === Object || this.mayHoldData())) {
      throw new PersistenceError(`The class ${type.name} has no decorators`, {
        hint: 'Decorate its fields, or give it @Default(), a converter or a Transform.',
      });
    }
    this.signatures = this.scanSignatures();
  }

  /** Runs the constructor once at most, and only if an initial value is needed. */
  private readonly sampleInstance = (): Record<string, unknown> | undefined => {
    try {
      this.sample ??= { instance: Reflect.construct(this.detail.type, []) };
    } catch {
      this.sample = {};
    }
    return this.sample.instance;
  };

  /** A class with no declarations is fine as an empty element, unless that would drop what it holds, as for a `RegExp`. */
  private mayHoldData(): boolean {
    const needsArguments = this.detail.type.length > 0;
    const instance = needsArguments ? undefined : this.sampleInstance();
    return Object.prototype.toString.call(instance) !== '[object Object]' || Object.keys(instance!).length > 0;
  }

  private addDeclaration(declaringClass: ClassDetail, declaration: Declaration): void {
    const { member, kind, access } = declaration;
    if (member === undefined) return;
    const displayName = `${this.detail.type.name}.${String(member)}`;
    if (declaration.isStatic || typeof member !== 'string') {
      throw new PersistenceError(`${displayName} cannot have @${kind}, as it is static or named by a symbol`);
    }
    if (kind in this.callbacks) {
      const callbacks = this.callbacks[kind as keyof Callbacks];
      const isOverride = !access && callbacks.some((known) => known.displayName === displayName);
      const methodOf = (owner: unknown): Method | undefined => access?.get?.(owner) ?? Object(owner)[member];
      if (!isOverride) callbacks.push({ displayName, call: (owner, session) => methodOf(owner)?.call(owner, session) });
      return;
    }
    const known = this.members.get(member);
    if (known?.declaringClass === declaringClass) {
      known.declarations.push(declaration);
      return;
    }
    // Private members of one name in two classes are two members, which no Label could tell apart.
    if (known && access) throw new PersistenceError(`${displayName} is bound both in a class and in its ancestor`);
    this.members.set(member, { declaringClass, declarations: [declaration] });
  }

  private scanSignatures(): FieldLabel[][] {
    const signatures = this.detail.signatures().map((fields) => fields.map((field) => this.parameterLabel(field)));
    const uncovered = this.labels.find((label) => label.contact.isReadOnly && !signatures.flat().includes(label));
    if (!uncovered) return signatures;
    const reason = `${uncovered.contact.displayName} is read-only, and no @Signature passes it to the constructor`;
    throw new ConstructorError(reason, { hint: 'Name it in a @Signature, or give it a setter.' });
  }

  private parameterLabel(field: string): FieldLabel {
    const label = this.labels.find(({ contact }) => contact.key === field || contact.name === field);
    if (!label) throw new ConstructorError(`@Signature names ${this.detail.type.name}.${field}, which is not bound`);
    return label;
  }
}

function labelOf(contact: Contact, defaults: DefaultOptions | undefined): FieldLabel {
  let bindings = contact.declarations.filter(({ kind }) => labelFactoryOf(kind));
  // Beside a list, `@Text` binds nothing itself: it lets the list hold the text.
  if (bindings.some(({ kind }) => MIXABLE.includes(kind))) bindings = bindings.filter(({ kind }) => kind !== 'Text');
  if (bindings.length === 1) return labelFactoryOf(bindings[0].kind)!(contact, bindings[0].options as never);
  if (defaults && !bindings.length) return defaultLabel(contact, defaults);
  throw new PersistenceError(`${contact.displayName} needs exactly one decorator that binds it, such as @Element`);
}
