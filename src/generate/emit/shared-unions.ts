import type { Call, Constant } from '../expressions/expression.js';
import { groupBy } from '../model/group-by.js';
import { isElementsField, type ClassModel, type Field } from '../model/model.js';
import type { Module } from '../model/module.js';
import { camelCase, pascalCase } from '../model/words.js';
import { unionMembers } from './field-decorators.js';
import type { Printer } from './printer.js';

/** A union of fewer elements is easier to read where it is used. */
const MIN_SHARED_MEMBERS = 4;

/** Declares a long union once if several fields have it, as the fields for one substitution group do. */
export class SharedUnions {
  /** The `type` statement of each shared union. */
  readonly aliasDeclarations: string[] = [];
  private readonly sharedByField = new Map<Field, { alias: string; members: Constant }>();

  constructor(classes: readonly ClassModel[], module: Module, printer: Printer) {
    const { identifiers } = module;
    const unions = classes.flatMap((owner) =>
      owner.fields
        .filter(isElementsField)
        .filter(({ alternatives }) => alternatives.length >= MIN_SHARED_MEMBERS)
        .map((field) => ({
          field,
          owner,
          members: unionMembers(field, { owner, module }),
          types: printer.alternativeTypes(field, owner),
        })),
    );

    const byCode = groupBy(unions, ({ members, types }) => printer.oneLine(members) + types.join());
    for (const identical of byCode.values()) {
      if (identical.length < 2) continue;
      const [first] = identical;
      const subject = first.field.groupName ?? identifiers.of(first.owner);
      const alias = identifiers.unique(pascalCase(`${subject} choice`));
      const constantName = identifiers.unique(camelCase(`${subject} elements`));
      const members: Constant = { kind: 'constant', name: constantName, value: first.members };
      this.aliasDeclarations.push(printer.typeAlias(alias, first.types));
      for (const { field } of identical) this.sharedByField.set(field, { alias, members });
    }
  }

  /** The name of the field's union type, if it is shared. */
  aliasOf(field: Field): string | undefined {
    return this.sharedByField.get(field)?.alias;
  }

  /** A field's decorator, with the shared constant in place of its array of members. */
  withSharedMembers(decorator: Call, field: Field): Call {
    const members = this.sharedByField.get(field)?.members;
    if (!members || !decorator.callee.endsWith('Union')) return decorator;
    return { ...decorator, args: decorator.args.with(0, members) };
  }
}
