// What the keys of the `types` and `fields` options stand for.
import { PersistenceError } from '../../index.js';
import { groupBy } from '../model/group-by.js';
import { WILDCARD, expandedName, type ClassModel, type ExportedType, type Field } from '../model/model.js';

export interface FieldSubject {
  readonly owner: ClassModel;
  readonly field: Field;
  /** The last step of the key, such as `total` or `@date`. */
  readonly step: string;
}

/** Finds types and fields by the names that the inputs give them. */
export class Subjects {
  private readonly byPath: Map<string, ExportedType[]>;
  private readonly byRootName: Map<string | undefined, ExportedType[]>;

  constructor(types: readonly ExportedType[]) {
    this.byPath = groupBy(types, ({ origin }) => origin.path.join('/'));
    this.byRootName = groupBy(types, (type) => (type.kind === 'class' ? type.root?.localName : undefined));
  }

  /** A key is a path, or else the name of a root. It may start with `{namespace}`. */
  findType(key: string): ExportedType | undefined {
    const [, namespace, path] = /^(?:\{(.*)\})?(.*)$/s.exec(key)!;
    const candidates = this.byPath.get(path) ?? this.byRootName.get(path) ?? [];
    const matches = candidates.filter((type) => namespace === undefined || type.namespace === namespace);
    const names = new Set(matches.map((type) => expandedName({ namespace: type.namespace, localName: path })));
    if (names.size > 1) {
      throw new PersistenceError(`${key} names several types`, { hint: `Choose from: ${[...names].join(', ')}` });
    }
    // An element may have the name of a type.
    return matches.find((type) => type.kind === 'class' && type.typeName) ?? matches[0];
  }

  findField(key: string): FieldSubject | undefined {
    const [, typeKey, step] = /^(.+)\/([^/]+)$/s.exec(key) ?? [];
    const type = typeKey ? this.findType(typeKey) : undefined;
    if (type?.kind !== 'class') return undefined;
    const owner = type.isAliasOfBase ? type.base! : type;
    const field = owner.fields.find((candidate) => !candidate.overrides && stepsTo(candidate).includes(step));
    return field && { owner, field, step };
  }
}

function stepsTo(field: Field): string[] {
  switch (field.kind) {
    case 'attribute':
      return [`@${field.name.localName}`];
    case 'any-attribute':
      return ['@*'];
    case 'text':
      return ['text()'];
    case 'elements': {
      const names = field.alternatives.map(({ name }) => (name === WILDCARD ? '*' : name.localName));
      return field.mixed ? [...names, 'text()'] : names;
    }
  }
}
