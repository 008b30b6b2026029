import { Binder } from '../../core/binding/binder.js';
import { PersistenceError, xs, type Class, type Style, type Transform } from '../../index.js';
import type { Warning } from '../options.js';
import { ClassTranslation } from './class-translation.js';
import { SchemaDocuments } from './schema-document.js';

/** The options of {@link toXsd}. */
export interface XsdOptions {
  /** The file name of the first schema, after which the others are named. Default `'schema.xsd'`. */
  readonly name?: string;
  /** The style of the persister that writes the documents, if it has one. */
  readonly style?: Style;
}

/** What {@link toXsd} gives. */
export interface GeneratedSchemas {
  /** One for each namespace, to be kept in one folder. The first imports the others: give that to a validator. */
  readonly files: { readonly name: string; readonly namespace: string; readonly content: string }[];
  readonly warnings: Warning[];
}

/**
 * The XML Schema for the documents that a persister writes from these root classes.
 *
 * @example
 * const [{ content }] = toXsd([Book]).files;
 */
export function toXsd(classes: Class | readonly Class[], options: XsdOptions = {}): GeneratedSchemas {
  const roots = [classes].flat();
  if (!roots.length) throw new PersistenceError('There is no class to make a schema from');
  const binder = new SchemaBinder({ style: options.style });
  const translation = new ClassTranslation(new SchemaDocuments(options.name ?? 'schema.xsd'), binder);
  for (const root of roots) translation.addRoot(binder.root(root));
  translation.complete();
  const { all } = translation.documents;
  return {
    files: all.map((one, index) => ({
      name: one.fileName,
      namespace: one.namespace,
      content: one.print(index ? [] : all),
    })),
    warnings: [...translation.warnings].map((message) => ({ message })),
  };
}

/** Binds classes without the persister's matcher, which alone can make text of a class. Such text is a string. */
class SchemaBinder extends Binder {
  override textTransformOf(type: Class | Transform): Transform {
    return super.textTransformOf(type) ?? xs.string;
  }
}
