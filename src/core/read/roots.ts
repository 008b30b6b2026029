import { ElementError, PersistenceError } from '../../errors/errors.js';
import { HTML_HINT } from '../../stream/reader/not-xml.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { layoutOf } from '../binding/content.js';
import type { ElementBinding } from '../binding/model.js';
import { findRoot, rootIndexOf, type RootIndex } from '../binding/root-index.js';
import { detailOf } from '../reflect/class-detail.js';
import { describeNamespace, namespaceHint } from './hints.js';
import type { Source } from './source.js';
import { reportElement } from './unknown.js';

/** What a document is read as: a class, one of several classes, or an object that exists already. */
export type ReadTarget = Class | readonly Class[] | object;

/** How many names an error lists as those expected. */
const MAX_NAMES_SHOWN = 50;

/** The classes that an element may be read as, where no field says which. */
export class Roots {
  /** The same for any two of one binder that stand for the same class or list. */
  readonly identity: object;
  /** The object to read into. */
  readonly instance: unknown = undefined;
  /** One of the two is present. Of a list, only the class that a document names is bound. */
  private readonly only: ElementBinding | undefined = undefined;
  private readonly choices: RootIndex | undefined = undefined;

  constructor(
    private readonly binder: Binder,
    target: ReadTarget,
  ) {
    if (!Array.isArray(target)) {
      if (typeof target === 'object') this.instance = target;
      this.identity = this.only = binder.root((this.instance?.constructor ?? target) as Class);
    } else if (target.length > 0) {
      this.identity = this.choices = rootIndexOf(binder, target);
    } else {
      throw new PersistenceError('The list of classes to read is empty', { hint: 'Pass one class or more.' });
    }
  }

  /** The name of the element, if there is one class. */
  get name(): string {
    const names = this.names();
    return names.length === 1 ? names[0] : '*';
  }

  /**
   * The binding of the element that the reader stands on. Gives `undefined` if there is none, and the element has been
   * refused or skipped. A record's local name was chosen by the caller, and is not checked.
   */
  select(source: Source, isRecord: boolean): ElementBinding | undefined {
    const { name, localName, namespace } = source.reader;
    const element = this.only ?? findRoot(this.choices!, localName, namespace);
    if (!element || (element.tag.localName !== localName && !isRecord && mustHaveItsName(source, element))) {
      const hint = isHtml(name) ? HTML_HINT : 'Pass the class that has this name in its @Root.';
      source.refuse(ElementError, `Expected ${this.describeNames()}, found <${name}>`, { hint });
      return undefined;
    }
    const declared = element.tag.namespace ?? namespace;
    if (declared === namespace || this.binder.ignoresNamespaces) return element;
    const { displayName } = element.field;
    if (isRecord && !source.strict) {
      reportElement(source, false, displayName);
      return undefined;
    }
    if (this.only && !source.strict) return element;
    const reason = `${displayName} does not take a <${name}> in ${describeNamespace(namespace)}`;
    source.refuse(ElementError, reason, { hint: namespaceHint(namespace, declared) });
    return undefined;
  }

  private names(): string[] {
    return this.only
      ? [this.only.tag.localName]
      : this.choices!.types.map((type) => this.binder.rootTag(type).localName);
  }

  private describeNames(): string {
    const names = this.names().map((name) => `<${name}>`);
    const others = names.splice(MAX_NAMES_SHOWN);
    return [...names, ...(others.length > 0 ? [`one of ${others.length} more`] : [])].join(' or ');
  }
}

const isHtml = (name: string): boolean => /^html$/i.test(name);

/** A name given in `@Root` must match in strict mode. In either mode, a class with no part of a page refuses one. */
function mustHaveItsName({ reader, strict }: Source, { hierarchy, content }: ElementBinding): boolean {
  if (strict && detailOf(hierarchy!.base).root?.name) return true;
  const layout = layoutOf(content);
  if (!isHtml(reader.name) || !layout?.fields.length) return false;
  const { elementsByName, wildcard } = layout.body;
  return !wildcard && ![...elementsByName.keys()].some((name) => /^(head|body)$/i.test(name));
}
