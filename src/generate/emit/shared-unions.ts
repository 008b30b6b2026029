import { isElements, type ClassModel, type ElementsField, type Field } from '../model/model.js';
import type { Module } from '../model/module.js';
import { camelCase, pascalCase } from '../model/words.js';
import { fieldDecorators } from './decorators.js';
import type { Call, Constant } from './expression.js';
import type { Printer } from './printer.js';

/** A union of fewer elements is clearer where it is used. */
const FEWEST_SHARED = 4;

/** Declares a long union once if several fields have it, as those for one substitution group do. */
export class SharedUnions {
  /** The `type` statements. */
  readonly aliases: string[] = [];
  private readonly shared = new Map<Field, { type: string; elements: Constant }>();

  constructor(module: Module, printer: Printer) {
    const choicesOf = (field: Field, owner: ClassModel): Call['args'][0] =>
      fieldDecorators(field, owner, module).at(-1)!.args[0];
    const uses = new Map<string, [field: ElementsField, owner: ClassModel][]>();
    for (const owner of module.classes) {
      for (const field of owner.fields.filter(isElements)) {
        if (field.alternatives.length < FEWEST_SHARED) continue;
        const key = printer.expression(choicesOf(field, owner), '', Infinity) + printer.choices(field, owner).join();
        uses.set(key, [...(uses.get(key) ?? []), [field, owner]]);
      }
    }
    for (const alike of [...uses.values()].filter(({ length }) => length > 1)) {
      const [[field, owner]] = alike;
      const words = field.group ?? module.identifiers.of(owner);
      const type = module.identifiers.fresh(pascalCase(`${words} choice`));
      const name = module.identifiers.fresh(camelCase(`${words} elements`));
      const elements: Constant = { kind: 'constant', name, value: choicesOf(field, owner) };
      this.aliases.push(printer.alias(type, printer.choices(field, owner)));
      for (const [user] of alike) this.shared.set(user, { type, elements });
    }
  }

  typeOf(field: Field): string | undefined {
    return this.shared.get(field)?.type;
  }

  /** A field's decorator, with the name of its list of elements in place of the list. */
  shorten(call: Call, field: Field): Call {
    const elements = this.shared.get(field)?.elements;
    return elements && call.callee.endsWith('Union') ? { ...call, args: [elements, ...call.args.slice(1)] } : call;
  }
}
