import { Identifiers } from './identifiers.js';
import { WILDCARD, isElements, lineageOf, typesOf } from './model.js';
import type { ClassModel, ElementsField, Model, NamedType, TypeModel } from './model.js';
import { Prefixes } from './prefixes.js';
import { isSimple, partsOf } from './simple-model.js';

/** A model laid out as a module: only what is needed, in an order that loads, and with everything named. */
export class Module {
  readonly roots: readonly ClassModel[];
  readonly simpleTypes: readonly NamedType[];
  readonly classes: readonly ClassModel[];
  readonly prefixes: Prefixes;
  readonly identifiers: Identifiers;

  constructor(model: Model) {
    const wanted = [...model.roots, ...model.extras];
    for (const type of reachedFrom(wanted)) if (type.kind === 'class') type.fields.filter(isElements).forEach(unwrap);
    const reached = reachedFrom(wanted);
    this.roots = model.roots;
    this.simpleTypes = reached.filter((type) => type.kind === 'named');
    this.classes = [...new Set(reached.filter((type) => type.kind === 'class').flatMap(lineageOf))];
    this.prefixes = new Prefixes(model, this.classes);
    this.identifiers = new Identifiers([...this.classes, ...this.simpleTypes], this.prefixes);
  }
}

function needsOf(type: TypeModel): readonly TypeModel[] {
  if (type.kind !== 'class') return isSimple(type) ? partsOf(type) : [];
  return [...(type.base ? [type.base] : []), ...type.fields.flatMap(typesOf)];
}

/** Each type after those that it needs, as far as recursion allows. A chain of types may be longer than the stack. */
function reachedFrom(wanted: readonly TypeModel[]): TypeModel[] {
  const seen = new Set<TypeModel>();
  const ordered: TypeModel[] = [];
  const stack = wanted.map((type) => ({ type, isDone: false })).reverse();
  const visit = (types: readonly TypeModel[]): void =>
    [...types].reverse().forEach((type) => stack.push({ type, isDone: false }));
  while (stack.length) {
    const { type, isDone } = stack.pop()!;
    if (isDone) {
      ordered.push(type);
      if (type.kind === 'class') visit(type.subtypes);
    } else if (!seen.has(type)) {
      seen.add(type);
      stack.push({ type, isDone: true });
      visit(needsOf(type));
    }
  }
  return ordered;
}

/** An element that only holds a list, as `<tags>` holds `<tag>`s, needs no class: the field is the list itself. */
function unwrap(field: ElementsField): void {
  if (field.repeats || field.alternatives.length !== 1) return;
  const [{ name, type, nillable }] = field.alternatives;
  if (type.kind !== 'class' || type.typeName || type.root || type.base || nillable || type.fields.length !== 1) return;
  const [list] = type.fields;
  if (!isElements(list) || !list.repeats || list.mixed || list.wrapper || list.alternatives.length !== 1) return;
  if (list.alternatives[0].name === WILDCARD) return;
  Object.assign(field, { wrapper: name, alternatives: list.alternatives, repeats: true });
}
