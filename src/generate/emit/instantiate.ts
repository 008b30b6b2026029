import { annotate, type Class, type MemberDecorator, type TypeDecorator } from '../../index.js';
import type { ClassModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { classDecorators, fieldDecorators, initialValueOf } from './decorators.js';
import { evaluate } from './evaluate.js';

type LiveClass = new () => Record<string, unknown>;

/** Makes the classes of a module without its code, and returns the roots. */
export function instantiate(module: Module): Class<object>[] {
  const classes = new Map<ClassModel, LiveClass>();

  for (const model of module.classes) {
    const type = createClass(model, module, (model.base && classes.get(model.base)) ?? (class {} as LiveClass));
    const members = model.fields.map((field) => [
      module.identifiers.of(field),
      evaluate(fieldDecorators(field, model, module), classes) as MemberDecorator[],
    ]);
    const onClass = evaluate(classDecorators(model, module), classes) as TypeDecorator[];
    classes.set(model, annotate(type, Object.fromEntries(members), ...onClass));
  }
  return module.roots.map((root) => classes.get(root)!);
}

function createClass(model: ClassModel, { identifiers }: Module, base: LiveClass): LiveClass {
  const fields = model.fields.map((field) => [identifiers.of(field), initialValueOf(field)] as const);
  const type = class extends base {
    constructor() {
      super();
      for (const [name, initial] of fields) this[name] = Array.isArray(initial) ? [...initial] : initial;
    }
  };
  return Object.defineProperty(type, 'name', { value: identifiers.of(model) });
}
