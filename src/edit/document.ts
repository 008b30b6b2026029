import type { ReadOptions } from '../core/options.js';
import type { Persister } from '../core/persister.js';
import { classOf } from '../core/reflect/contact.js';
import { settingsOfCall, type Settings } from '../core/settings.js';
import { prepareRoot } from '../core/write/write-document.js';
import { PersistenceError, type ErrorKind } from '../errors/errors.js';
import { asDepthError } from '../errors/stack-overflow.js';
import type { SourceIdentities } from '../strategy/strategy.js';
import { TreeStrategy } from '../strategy/tree-strategy.js';
import type { ParseContext } from '../stream/provider.js';
import { TextReader } from '../stream/reader/text-reader.js';
import type { Class } from '../transform/transform.js';
import type { EncodedDocument } from './encoding/encoded-document.js';
import { DocumentMerger } from './merge/merge-document.js';
import type { Repertoire } from './output/escaper.js';
import { textOf, type Markup } from './output/patches.js';
import { createReread } from './reread.js';
import { identitiesIn } from './source/identities.js';
import { SourceElement } from './source/source-element.js';
import { SourceText } from './source/source-text.js';
import { contentKeyOf } from './written/content-key.js';
import { record } from './written/record.js';
import type { WrittenElement } from './written/written-element.js';

export class OpenDocument {
  value: object;
  private readonly settings: Settings;
  private readonly context: ParseContext;
  /** The class to write the value as, if only one could be read. */
  private readonly rootType: Class | undefined;
  private readonly identities: SourceIdentities;
  private readonly base: WrittenElement;
  private sourceRoot: SourceElement | undefined;

  constructor(
    private readonly persister: Persister,
    private readonly type: Class | readonly Class[],
    private readonly document: EncodedDocument,
    private readonly options: ReadOptions,
  ) {
    this.settings = settingsOfCall(persister.settings, options);
    this.context = { limits: this.settings.limits, source: options.name };
    // A provider may forgive what is not XML, and such a text cannot be patched.
    if (persister.options.provider?.parse) this.assertWellFormed();
    this.identities = identitiesIn(document.text);
    this.value = persister.read(type, document.text, { ...options, identities: this.identities }) as object;
    this.rootType = typeof type === 'function' && this.value instanceof type ? type : undefined;
    try {
      this.base = this.recordAsRead(this.value);
    } catch (error) {
      throw error instanceof PersistenceError ? asRefusalToOpen(error, options.name) : error;
    }
  }

  toString(): string {
    const { text, textBom, bytes, repertoire } = this.document;
    const markup = this.save(bytes && repertoire);
    return textBom + (markup === undefined ? text : textOf(markup, text));
  }

  toBytes(): Uint8Array {
    return this.document.toBytes(this.save(this.document.repertoire));
  }

  /** Gives `undefined` if nothing has changed. */
  private save(repertoire: Repertoire | undefined): Markup | undefined {
    const edited = this.record(this.value, true, this.base);
    if (this.base.isSame(edited)) return undefined;
    try {
      const markup = this.merge(edited, repertoire);
      if (this.settings.validator) this.readBack(markup);
      return markup;
    } catch (error) {
      // If `write` refuses the value too, its error names the field.
      const { session, validation } = this.options;
      this.persister.write(this.value, { type: this.rootTypeFor(this.value, this.base), session, validation });
      throw asDepthError(error);
    }
  }

  private merge(edited: WrittenElement, repertoire: Repertoire | undefined): Markup {
    const { format, binder } = this.settings;
    const source = (this.sourceRoot ??= SourceElement.rootOf(SourceText.ofDocument(this.document.text, this.context)));
    const reread = createReread(this.settings, this.options.session);
    const createMerger = (renumbers: boolean): DocumentMerger =>
      new DocumentMerger({ source, base: this.base }, edited, { format, repertoire, reread, renumbers });
    const merger = createMerger(false);
    const markup = merger.merge();
    if (binder.strategy instanceof TreeStrategy || !edited.tape.hasExtraAttributes) return markup;

    // The identities that a strategy writes need not be those of the source, so only reading shows whether they fit.
    const expected = this.contentKeyOf(merger.printRoot());
    if (this.contentKeyOf(markup) === expected) return markup;
    const renumbered = createMerger(true).merge();
    if (this.contentKeyOf(renumbered) === expected) return renumbered;
    throw source.error(
      'The edit cannot be made in place, as the attributes of the strategy would not be read back as they are meant',
      'Write the whole document with persister.write.',
    );
  }

  /** Gives `undefined` for markup that cannot be read. */
  private contentKeyOf(markup: Markup): string | undefined {
    try {
      return contentKeyOf(this.recordAsRead(this.readBack(markup)));
    } catch (error) {
      if (error instanceof PersistenceError) return undefined;
      throw error;
    }
  }

  private readBack(markup: Markup): object {
    const options = { ...this.options, onUnknown: undefined, session: new Map(this.options.session) };
    return this.persister.read(this.type, textOf(markup, this.document.text), options) as object;
  }

  /** `@Persist` has not run on an object that has just been read. It does here only if it cannot be written without. */
  private recordAsRead(value: object): WrittenElement {
    try {
      return this.record(value, false);
    } catch {
      return this.record(value, true);
    }
  }

  private record(value: object, runsCallbacks: boolean, base?: WrittenElement): WrittenElement {
    const root = prepareRoot(this.settings.binder, value, this.rootTypeFor(value, base));
    return record(this.settings, root, {
      runsCallbacks,
      base,
      session: this.options.session,
      identities: this.identities,
    });
  }

  /** A value that `xsi:type` can name on the root of the document stays under that root. */
  private rootTypeFor(value: object, base: WrittenElement | undefined): Class | undefined {
    const hierarchy = base?.binding!.hierarchy;
    return this.rootType ?? (hierarchy?.named.has(classOf(value)!) ? hierarchy.base : undefined);
  }

  private assertWellFormed(): void {
    const reader = new TextReader(this.document.text, this.context);
    reader.next();
    reader.finish();
  }
}

function asRefusalToOpen(error: PersistenceError, source: string | undefined): PersistenceError {
  const ErrorClass = error.constructor as ErrorKind;
  const hint = 'Only a document whose value could be written as it was read can be edited in place.';
  return new ErrorClass(error.reason, { hint, position: { source, path: error.path }, cause: error.cause });
}
