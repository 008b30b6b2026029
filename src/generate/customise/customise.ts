// The `types` and `fields` options: the user's own names and transforms.
import { PersistenceError, xs } from '../../index.js';
import type { ChosenNames } from '../model/identifiers.js';
import type { ExportedType, Field, ImportedTransform } from '../model/model.js';
import type { GenerateOptions } from '../options.js';
import { NO_PLACE, type WarningLog } from '../warning-log.js';
import { Subjects } from './subjects.js';
import { UserTransforms } from './user-transforms.js';

/** Puts the transforms into the fields of the classes among `types`, and gives the names. */
export function customise(types: readonly ExportedType[], options: GenerateOptions, log: WarningLog): ChosenNames {
  const subjects = new Subjects(types);
  const names = new Map<ExportedType | Field, string>();
  const transforms = new UserTransforms(log);

  for (const [key, { name, transform }] of Object.entries(options.types ?? {})) {
    const builtIn = builtInNameIn(key);
    const type = builtIn ?? subjects.findType(key);
    if (!type) {
      log.add(NO_PLACE, `${key} in types matches no type`);
      continue;
    }
    if (name !== undefined) {
      if (typeof type === 'string') throw new PersistenceError(`${key} is built in, so it cannot be given a name`);
      names.set(type, name);
    }
    if (transform !== undefined) transforms.addForType(key, type, parseTransform(key, transform));
  }

  for (const [key, { name, transform }] of Object.entries(options.fields ?? {})) {
    const subject = subjects.findField(key);
    if (!subject) {
      log.add(NO_PLACE, `${key} in fields matches no field that a type itself declares`);
      continue;
    }
    if (name !== undefined) names.set(subject.field, name);
    if (transform !== undefined) transforms.addForField(key, subject, parseTransform(key, transform));
  }

  transforms.apply(types.filter((type) => type.kind === 'class'));
  return names;
}

function builtInNameIn(key: string): string | undefined {
  const [, name] = /^xsd?:(\w+)$/.exec(key) ?? [];
  return name && Object.hasOwn(xs, name) ? name : undefined;
}

function parseTransform(key: string, transform: string): ImportedTransform {
  const [, from, name] = /^(.+)#([\p{ID_Start}$_][\p{ID_Continue}$]*)$/su.exec(transform) ?? [];
  if (name) return { kind: 'imported', from, name };
  throw new PersistenceError(`The transform of ${key} names no export: ${transform}`, {
    hint: 'Write it as module#export, such as ./money.js#money.',
  });
}
