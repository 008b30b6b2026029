import { inheritanceChainOf, typesOf, type ClassModel, type Model, type NamedType, type TypeModel } from './model.js';
import { componentTypesOf, isSimple } from './simple-model.js';

export interface UsedTypes {
  readonly simpleTypes: NamedType[];
  readonly classes: ClassModel[];
}

/** The types that a model uses, in an order that loads. */
export function usedTypesOf({ roots, extraTypes }: Pick<Model, 'roots' | 'extraTypes'>): UsedTypes {
  const types = inDependencyOrder([...roots, ...extraTypes]);
  const classes = types.filter((type) => type.kind === 'class');
  return {
    simpleTypes: types.filter((type) => type.kind === 'named'),
    classes: [...new Set(classes.flatMap(inheritanceChainOf))],
  };
}

function dependenciesOf(type: TypeModel): readonly TypeModel[] {
  if (isSimple(type)) return componentTypesOf(type);
  if (type.kind !== 'class') return [];
  const fieldTypes = type.fields.flatMap(typesOf);
  return type.base ? [type.base, ...fieldTypes] : fieldTypes;
}

/**
 * The reachable types, each after its dependencies unless they are recursive, and before its subtypes.
 * The search has its own stack, because a chain of types may be deeper than the call stack.
 */
function inDependencyOrder(entryPoints: readonly TypeModel[]): TypeModel[] {
  const visited = new Set<TypeModel>();
  const ordered: TypeModel[] = [];
  const stack: { type: TypeModel; action: 'visit' | 'emit' }[] = [];
  const visitNext = (types: readonly TypeModel[]): void => {
    for (const type of types.toReversed()) stack.push({ type, action: 'visit' });
  };

  visitNext(entryPoints);
  while (stack.length) {
    const { type, action } = stack.pop()!;
    if (action === 'emit') {
      ordered.push(type);
      if (type.kind === 'class') visitNext(type.subtypes);
    } else if (!visited.has(type)) {
      visited.add(type);
      stack.push({ type, action: 'emit' });
      visitNext(dependenciesOf(type));
    }
  }
  return ordered;
}
