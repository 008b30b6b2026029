import type { Declaration } from '../../annotations/declaration.js';
import type { DefaultOptions } from '../../annotations/options.js';
import { ConstructorError, PersistenceError } from '../../errors/errors.js';
import type { Session } from '../../strategy/strategy.js';
import { LABEL_FACTORIES } from '../labels/index.js';
import type { BindableLabel } from '../labels/label.js';
import type { ClassDetail } from './class-detail.js';
import { Contact } from './contact.js';
import { defaultLabel, defaultMembers } from './defaults.js';

const CALLBACKS = ['Validate', 'Commit', 'Resolve', 'Replace', 'Persist', 'Complete'] as const;
export type CallbackKind = (typeof CALLBACKS)[number];

/** A method that a decorator has marked. */
export interface Callback {
  /** As `Class.method`. */
  readonly title: string;
  call(owner: unknown, session: Session): unknown;
}

/** Walks a class and its ancestors, and makes one Label for each member that is bound. */
export class Scanner {
  readonly labels: BindableLabel[] = [];
  /** An ancestor's first. */
  readonly callbacks = Object.fromEntries(CALLBACKS.map((kind) => [kind, [] as Callback[]])) as Record<
    CallbackKind,
    Callback[]
  >;
  readonly signatures: BindableLabel[][];
  /** A subclass that decorates a member replaces all that is declared on it, and the member keeps its place. */
  private readonly members = new Map<
    string,
    { owner: ClassDetail; declarations: Declaration[]; defaults?: DefaultOptions }
  >();
  private instance: [Record<string, unknown> | undefined] | undefined;

  constructor(private readonly detail: ClassDetail) {
    const { type, lineage } = detail;
    for (const owner of lineage) for (const declaration of owner.declarations) this.gather(owner, declaration);
    for (const defaults of detail.inherited<DefaultOptions>('Default')) this.gatherDefaults(defaults);
    for (const [key, { owner, declarations, defaults }] of this.members) {
      if (declarations.some(({ kind }) => kind === 'Transient')) continue;
      this.labels.push(labelOf(new Contact(key, declarations, type, owner, this.probe), defaults));
    }
    const isBare = lineage.every(({ declarations }) => !declarations.length);
    if (isBare && (type === Object || this.mayHoldData())) {
      throw new PersistenceError(`The class ${type.name} has no decorators`, {
        hint: 'Decorate its fields, or give it @Default(), a converter or a Transform.',
      });
    }
    this.signatures = this.scanSignatures();
  }

  /** Runs the constructor once at most, and only if an initial value is needed. */
  private readonly probe = (): Record<string, unknown> | undefined => {
    try {
      this.instance ??= [Reflect.construct(this.detail.type, [])];
    } catch {
      this.instance = [undefined];
    }
    return this.instance[0];
  };

  /** A class with no declarations is fine as an empty element, unless that would drop what it holds, as for a `RegExp`. */
  private mayHoldData(): boolean {
    const probe = this.detail.type.length ? undefined : this.probe();
    return Object.prototype.toString.call(probe) !== '[object Object]' || Object.keys(probe!).length > 0;
  }

  private gather(owner: ClassDetail, declaration: Declaration): void {
    const { member, kind, access } = declaration;
    if (member === undefined) return;
    const title = `${this.detail.type.name}.${String(member)}`;
    if (declaration.isStatic || typeof member !== 'string') {
      throw new PersistenceError(`${title} cannot have @${kind}, as it is static or named by a symbol`);
    }
    if (CALLBACKS.includes(kind as CallbackKind)) {
      const call = (self: unknown, session: Session): unknown =>
        ((access?.get?.(self) as Callback['call'] | undefined) ?? Object(self)[member])?.call(self, session);
      const callbacks = this.callbacks[kind as CallbackKind];
      if (access || !callbacks.some((known) => known.title === title)) callbacks.push({ title, call });
      return;
    }
    // Private members of one name in two classes are two members, which no Label could tell apart.
    const known = this.members.get(member);
    if (known?.owner === owner) known.declarations.push(declaration);
    else if (known && access) throw new PersistenceError(`${title} is bound both in a class and in its ancestor`);
    else this.members.set(member, { owner, declarations: [declaration] });
  }

  private gatherDefaults(defaults: DefaultOptions): void {
    const { members, detail } = this;
    if (!this.probe())
      throw new ConstructorError(`@Default needs ${detail.type.name} to be constructed with no arguments`);
    for (const key of defaultMembers(detail, defaults, this.probe)) {
      const member = members.get(key) ?? { owner: detail, declarations: [] };
      // Setting each again puts decorated and undecorated members in one order.
      members.delete(key);
      members.set(key, { ...member, defaults });
    }
  }

  /** A subclass with no `@Signature` of its own is taken to inherit its constructor. */
  private scanSignatures(): BindableLabel[][] {
    const { type, lineage } = this.detail;
    const declared =
      lineage.map((owner) => owner.options<string[]>('Signature')).findLast((found) => found.length) ?? [];
    const signatures = declared.reverse().map((fields) =>
      fields.map((field) => {
        const label = this.labels.find(({ contact }) => contact.key === field || contact.name === field);
        if (!label) throw new ConstructorError(`@Signature names ${type.name}.${field}, which is not bound`);
        return label;
      }),
    );
    const uncovered = this.labels.find((label) => label.contact.isReadOnly && !signatures.flat().includes(label));
    if (uncovered) {
      throw new ConstructorError(
        `${uncovered.contact.title} is read-only, and no @Signature passes it to the constructor`,
        {
          hint: 'Name it in a @Signature, or give it a setter.',
        },
      );
    }
    return signatures;
  }
}

function labelOf(contact: Contact, defaults: DefaultOptions | undefined): BindableLabel {
  let bindings = contact.declarations.filter(({ kind }) => LABEL_FACTORIES[kind]);
  // Beside a list, `@Text` binds nothing itself: it lets the list hold the text.
  if (bindings.some(({ kind }) => /^(ElementList|AnyElement)/.test(kind)))
    bindings = bindings.filter(({ kind }) => kind !== 'Text');
  if (bindings.length === 1) return LABEL_FACTORIES[bindings[0].kind]!(contact, bindings[0].options as never);
  if (defaults && !bindings.length) return defaultLabel(contact, defaults);
  throw new PersistenceError(`${contact.title} needs exactly one decorator that binds it, such as @Element`);
}
