import { Schema, annotate, dataClasses, type Class, type MemberDecorator, type TypeDecorator } from '../../index.js';
import { evaluate } from '../expressions/evaluate.js';
import type { ClassModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { classDecorators } from './class-decorators.js';
import { fieldDecorators } from './field-decorators.js';
import { initialValueOf } from './initial-value.js';

type LiveClass = new () => Record<string, unknown>;

/** Creates the classes of a module without printing its code, and returns the roots. */
export function instantiate(module: Module): Class<object>[] {
  // In a browser bundle this call brings the code of full validation, which even classes with no constraint may want.
  Schema();
  const classes = new Map<ClassModel, LiveClass>();
  for (const model of module.classes) {
    const base = model.base ? classes.get(model.base)! : (class {} as LiveClass);
    const liveClass = createClass(model, module, base);
    const onFields = model.fields.map((field) => [
      module.identifiers.of(field),
      evaluate(fieldDecorators(field, { owner: model, module }), classes) as MemberDecorator[],
    ]);
    const onClass = evaluate(classDecorators(model, module), classes) as TypeDecorator[];
    classes.set(model, annotate(liveClass, Object.fromEntries(onFields), ...onClass));
  }
  dataClasses([...classes.values()]);
  return module.listedRoots.map((root) => classes.get(root)!);
}

function createClass(model: ClassModel, { identifiers }: Module, base: LiveClass): LiveClass {
  const fields = model.fields.map((field) => ({ name: identifiers.of(field), value: initialValueOf(field) }));
  const liveClass = class extends base {
    constructor() {
      super();
      for (const { name, value } of fields) this[name] = Array.isArray(value) ? [...value] : value;
    }
  };
  return Object.defineProperty(liveClass, 'name', { value: identifiers.of(model) });
}
