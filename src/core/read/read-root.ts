import { ElementError, LimitError, PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { HTML_HINT } from '../../stream/reader/not-xml.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { UNSET, type Node } from '../binding/model.js';
import { detailOf } from '../schema/class-detail.js';
import { asDepthError } from '../stack-overflow.js';
import { readNode } from './read-node.js';
import { ENOUGH, type Source } from './source.js';
import { inNamespace, namespaceHint, reportElement } from './unknown.js';

/** What a document is read as: a class, one of several classes, or an object that exists already. */
export type ReadTarget = Class | readonly Class[] | object;

/** The classes that an element may be read as, where no field says which. */
export class Roots {
  /** The node that an element was last read as. */
  lastNode: Node | undefined;
  private readonly nodes: Node[];
  private readonly instance: unknown;

  constructor(
    private readonly binder: Binder,
    private readonly target: ReadTarget,
  ) {
    this.instance = typeof target === 'object' && !Array.isArray(target) ? target : undefined;
    this.nodes = Array.isArray(target)
      ? target.map((type) => binder.root(type))
      : [binder.root((this.instance?.constructor ?? target) as Class)];
  }

  /** The name of the element, if there is one class. */
  get name(): string {
    return this.nodes.length === 1 ? this.nodes[0].tag.localName : '*';
  }

  /** Reads the element that the reader stands on. A record's local name was chosen by the caller, and is not checked. */
  read(source: Source, isRecord: boolean): unknown {
    const { name, localName, namespace } = source.reader;
    const { nodes } = this;
    const isLax = this.binder.options.ignoresNamespaces;
    const isChoice = Array.isArray(this.target);
    let node: Node | undefined = nodes[0];
    if (isChoice) {
      const sameName = nodes.filter(({ tag }) => tag.localName === localName);
      node =
        sameName.find(({ tag }) => tag.namespace === namespace) ??
        sameName.find(({ tag }) => tag.namespace === undefined) ??
        sameName[0];
    }
    if (!node || (node.tag.localName !== localName && !isRecord && isMisnamed(source, node))) {
      const expected = nodes.map(({ tag }) => `<${tag.localName}>`).join(' or ');
      const hint = /^html$/i.test(name) ? HTML_HINT : 'Pass the class that has this name in its @Root.';
      return source.refuse(ElementError, `Expected ${expected}, found <${name}>`, hint);
    }
    const declared = node.tag.namespace ?? namespace;
    if (declared !== namespace && !isLax && isRecord && !source.strict) {
      reportElement(source, false, node.field.title);
      return UNSET;
    }
    if (declared !== namespace && !isLax && (source.strict || isChoice)) {
      const reason = `${node.field.title} does not take a <${name}> in ${inNamespace(namespace)}`;
      return source.refuse(ElementError, reason, namespaceHint(namespace, declared));
    }
    source.instance = this.instance;
    this.lastNode = node;
    return readNode(source, node, source.strict, []);
  }
}

/** A name given in `@Root` must match in strict mode. An error page is refused in either, by a class that has no part of one. */
function isMisnamed({ reader, strict }: Source, { family, content }: Node): boolean {
  if (strict && detailOf(family!.base).root?.name) return true;
  if (!/^html$/i.test(reader.name) || !content.layout?.fields.length) return false;
  const { nodesByName, wildcard } = content.layout.body;
  return !wildcard && ![...nodesByName.keys()].some((name) => /^(head|body)$/i.test(name));
}

export function isFatal(error: unknown): boolean {
  return (
    !(error instanceof PersistenceError && error.path) || error instanceof XmlSyntaxError || error instanceof LimitError
  );
}

/** Reads a whole document. If it does not bind and is ill-formed too, the syntax error is thrown: it is often the cause. */
export function readDocument(source: Source, roots: Roots): unknown {
  const { reader } = source;
  let value: unknown;
  try {
    reader.next();
    value = roots.read(source, false);
  } catch (error) {
    if (error === ENOUGH) return undefined;
    if (!isFatal(error)) reader.finish();
    throw asDepthError(error);
  }
  reader.finish();
  return value;
}
