import { PersistenceError } from '../../index.js';
import { XSI, isElementsField } from '../model/model.js';
import type { Alternative, AttributeField, ClassModel, ElementsField, ExportedType, Field } from '../model/model.js';
import type { ImportedTransform, SimpleModel } from '../model/model.js';
import { isSimple } from '../model/simple-model.js';
import type { WarningLog } from '../warning-log.js';
import type { FieldSubject } from './subjects.js';

/** The names in XML Schema of the types that are held as JavaScript's own. */
const NATIVE_NAMES = { String: 'string', Boolean: 'boolean', BigInt: 'integer', Number: 'double', Date: 'dateTime' };

/** What has a simple type of its own: an attribute, a text, or one of the elements of a field. */
type Holder = Exclude<Field, ElementsField | { kind: 'any-attribute' }> | Alternative;

/** Has fields hold their values through the user's transforms. Full validation still checks the schema's types. */
export class UserTransforms {
  /** A built-in type is here by its name. */
  private readonly byType = new Map<SimpleModel | string, ImportedTransform>();
  private readonly byHolder = new Map<Holder, ImportedTransform>();

  constructor(private readonly log: WarningLog) {}

  addForType(key: string, type: ExportedType | string, transform: ImportedTransform): void {
    if (typeof type !== 'string' && type.kind === 'class') {
      throw new PersistenceError(`${key} is a complex type, and a transform is for a simple one`, {
        hint: `For its text, give the transform to ${key}/text() in fields.`,
      });
    }
    this.byType.set(type, transform);
  }

  addForField(key: string, { field, step }: FieldSubject, transform: ImportedTransform): void {
    const holder = isElementsField(field) ? field.alternatives.find(({ name }) => name.localName === step) : field;
    if (!holder || !('type' in holder) || !isSimple(holder.type)) {
      throw new PersistenceError(`${key} holds no simple value, so it cannot have a transform`);
    }
    // Fields that come from one declaration share its alternative.
    const own = isElementsField(field) ? replaceAlternative(field, holder as Alternative) : holder;
    this.byHolder.set(own, transform);
  }

  /** In `classes`, each must come after its base. */
  apply(classes: readonly ClassModel[]): void {
    if (!this.byType.size && !this.byHolder.size) return;
    for (const owner of classes) {
      for (const field of owner.fields) this.applyToField(field, owner);
    }
  }

  private applyToField(field: Field, owner: ClassModel): void {
    // The binder itself reads `xsi:nil`.
    if (field.kind === 'any-attribute' || (field.kind === 'attribute' && field.name.namespace === XSI)) return;
    if (isElementsField(field)) {
      field.alternatives = field.alternatives.map((alternative) => {
        const held = this.heldTypeOf(alternative, field);
        if (!held) return alternative;
        return { ...alternative, type: heldAs(held, alternative.type as SimpleModel), declaredType: undefined };
      });
      return;
    }
    const held = this.heldTypeOf(field, field);
    if (!held) return;
    field.type = heldAs(held, field.type);
    field.declaredType = undefined;
    if (field.kind === 'attribute') this.dropInitialValue(field, owner);
  }

  /** An override holds its values as the field that it overrides does, or else its class would not compile. */
  private heldTypeOf(holder: Holder, { overrides }: Field): SimpleModel | undefined {
    if (!isSimple(holder.type)) return undefined;
    if (!overrides) return this.byHolder.get(holder) ?? this.substitute(holder.type);
    const type = counterpartOf(holder, overrides)?.type;
    if (type?.kind !== 'validated' || !type.isCustom) return undefined;
    const held = type.type.kind === 'defaulted' ? type.type.type : type.type;
    return holder.type.kind === 'defaulted' ? { ...holder.type, type: held } : held;
  }

  /** The type with the nearest transform in place of each part that has one, or `undefined` if no part has. */
  private substitute(type: SimpleModel): SimpleModel | undefined {
    switch (type.kind) {
      case 'named':
        return this.byType.get(type) ?? this.substitute(type.type);
      case 'built-in':
      case 'big-integer':
        return this.byType.get(type.name);
      case 'native':
        return this.byType.get(NATIVE_NAMES[type.name]);
      case 'restriction':
        return this.substitute(type.base);
      case 'validated':
        return this.substitute(type.schemaType);
      case 'list': {
        const item = this.substitute(type.item);
        return item && { kind: 'list', item };
      }
      case 'union': {
        const substitutes = type.members.map((member) => this.substitute(member));
        if (!substitutes.some(Boolean)) return undefined;
        return { kind: 'union', members: type.members.map((member, index) => substitutes[index] ?? member) };
      }
      default:
        return undefined;
    }
  }

  /** The generator does not run the user's code, so it cannot know the value of a default. */
  private dropInitialValue(field: AttributeField, { origin }: ClassModel): void {
    if (field.initialText === undefined) return;
    const subject = [...origin.path, `@${field.name.localName}`].join('/');
    const message = `${subject} has a transform, so its field does not start with the value "${field.initialText}"`;
    this.log.add({ position: { source: origin.file } }, message, 'initial value of a transform');
    field.initialText = undefined;
  }
}

function heldAs(type: SimpleModel, schemaType: SimpleModel): SimpleModel {
  return { kind: 'validated', type, schemaType, isCustom: true };
}

/** Gives the field a copy of one of its alternatives, and returns that. */
function replaceAlternative(field: ElementsField, alternative: Alternative): Alternative {
  const copy = { ...alternative };
  field.alternatives = field.alternatives.with(field.alternatives.indexOf(alternative), copy);
  return copy;
}

function counterpartOf(holder: Holder, field: Field): Holder | undefined {
  if (!isElementsField(field)) return field.kind === 'any-attribute' ? undefined : field;
  return field.alternatives.find(({ name }) => 'name' in holder && name.localName === holder.name.localName);
}
