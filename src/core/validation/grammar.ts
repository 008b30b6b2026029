// Makes the rules of elements and types from the bound model, each only when a document first needs it.
import type {
  ComplexTypeOptions,
  Derivation,
  ElementConstraints,
  ElementDeclaration,
  IdentityConstraint,
  SchemaDeclarations,
} from '../../annotations/constraint-options.js';
import { copyString } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import { isXmlElementClass, XmlElement } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { layoutOf } from '../binding/content.js';
import { findAttribute } from '../binding/lookup.js';
import type { Body, Content, ElementBinding } from '../binding/model.js';
import { detailOf, type ClassDetail } from '../reflect/class-detail.js';
import { referenceTo } from '../reflect/type-reference.js';
import { boundFormOf } from './bound-form.js';
import { ContentModelBuilder, type TermFactory } from './content-model.js';
import {
  boundAttributeRule,
  boundWildcardRule,
  createTypeRule,
  createValueConstraint,
  createValueRule,
  createWildcardRule,
  declaredAttributeRule,
  declaredOn,
  declaredValueRule,
  SKIPPED,
} from './create-rules.js';
import { definingClassOf } from './derivation.js';
import { GlobalDeclarations } from './global-declarations.js';
import { parseKey } from './parse-key.js';
import {
  keyOfName,
  type AttributeRule,
  type ElementRule,
  type Globals,
  type Name,
  type Term,
  type TypeReference,
  type TypeRule,
} from './rules.js';

/** What a body's rules depend on beside the body. */
interface Context {
  /** The namespace of a child that declares none, which is where the writer puts it. */
  readonly impliedNamespace: string;
  /** The class whose fields the body has. */
  readonly owner?: ClassDetail;
}

/** All that an element's rule is made from. */
interface ElementParts {
  readonly name: Name;
  readonly constraints: ElementConstraints & { readonly abstract?: boolean };
  readonly binding?: ElementBinding;
  /** Of the element's own body. */
  readonly context: Context;
}

const NO_CONTEXT: Context = { impliedNamespace: '' };

function cached<Key, Value>(
  cache: Pick<Map<Key, Value>, 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  if (cache.get(key) === undefined) cache.set(key, create());
  return cache.get(key)!;
}

/** The rules that hold under one `@Schema`, or under none. */
export class Grammar implements Globals {
  readonly anyType: TypeRule;
  readonly undeclared: ElementRule;
  readonly unchecked: readonly string[];
  private readonly declarations: GlobalDeclarations;
  private readonly roots = new WeakMap<ElementBinding, ElementRule>();
  private readonly globalElements = new Map<ElementDeclaration, ElementRule>();
  /** By content or declared type, and then by implied namespace. */
  private readonly types = new WeakMap<object, Map<string, TypeRule>>();

  constructor(
    private readonly binder: Binder,
    schema: SchemaDeclarations = {},
    /** The binder's other grammars, by the function that their `@Schema` has. */
    private readonly grammars = new WeakMap<() => SchemaDeclarations, Grammar>(),
  ) {
    const any = createWildcardRule({}, this);
    const particle = { term: any, min: 0, max: Infinity };
    this.anyType = createTypeRule('xs:anyType', XmlElement, { mixed: true, anyAttribute: any, particle });
    this.declarations = new GlobalDeclarations(schema);
    this.unchecked = schema.unchecked ?? [];
    this.undeclared = this.declaredElement({ name: '*', nillable: true });
  }

  /** The rule of a document's root, or of a stream's record. */
  root(binding: ElementBinding): ElementRule {
    return this.roots.get(binding) ?? cached(this.roots, binding, () => this.createRoot(binding));
  }

  findElement(name: Name): ElementRule | undefined {
    const declaration = this.declarations.findElement(name);
    return declaration && cached(this.globalElements, declaration, () => this.declaredElement(declaration));
  }

  findAttribute(name: Name): AttributeRule | undefined {
    return this.declarations.findAttribute(name);
  }

  derivationsBetween(type: TypeReference, ancestor: TypeReference): Derivation[] | undefined {
    return this.declarations.derivations.between(type, ancestor);
  }

  /** The grammar that holds inside a class. */
  private inside(detail: ClassDetail): Grammar {
    const schema = detail.inherited<(() => SchemaDeclarations) | undefined>('Schema').findLast(Boolean);
    return schema ? cached(this.grammars, schema, () => new Grammar(this.binder, schema(), this.grammars)) : this;
  }

  private createRoot(binding: ElementBinding): ElementRule {
    const detail = detailOf(binding.hierarchy!.base);
    const [constraints] = detail.options<ElementConstraints>('Constraints');
    const nillable = detail.root?.nilField === undefined ? undefined : true;
    return this.inside(detail).boundElement(binding, { nillable, ...constraints }, NO_CONTEXT);
  }

  private boundTerm(binding: ElementBinding, context: Context): Term {
    const { field, name, content } = binding;
    if (name === '*') return boundWildcardRule(field, this);
    const isFieldsOwn = field.isStored && content.kind !== 'path';
    const constraints = declaredOn<ElementConstraints>(field, 'Constraints').filter((declared) =>
      declared.name === undefined ? isFieldsOwn : declared.name === name,
    );
    return this.boundElement(binding, Object.assign({}, ...constraints), context);
  }

  private boundElement(binding: ElementBinding, constraints: ElementConstraints, outer: Context): ElementRule {
    const { tag, content } = binding;
    const namespace = tag.namespace ?? tag.impliedNamespace ?? outer.impliedNamespace;
    const hasDefaultNamespace = tag.prefix === '' || outer.impliedNamespace !== '';
    const context = {
      impliedNamespace: hasDefaultNamespace ? namespace : '',
      owner: content.kind === 'path' ? outer.owner : undefined,
    };
    return this.createElement({ name: { namespace, localName: tag.localName }, constraints, binding, context });
  }

  private declaredElement(declaration: ElementDeclaration, body?: Body): ElementRule {
    const { name: localName, namespace = '', type = XmlElement, nillable = false } = declaration;
    const binding = body?.elementsByName.get(localName)?.find(({ tag }) => (tag.namespace ?? '') === namespace);
    const constraints = { ...declaration, type, nillable };
    return this.createElement({ name: { namespace, localName }, constraints, binding, context: NO_CONTEXT });
  }

  private createElement({ name, constraints, binding, context }: ElementParts): ElementRule {
    const given = constraints.type && referenceTo(constraints.type);
    const declared = given ?? binding!.hierarchy?.base;
    const detail = typeof declared === 'function' && !isXmlElementClass(declared) ? detailOf(declared) : undefined;
    const keys = constraints.keys ?? detail?.inherited<IdentityConstraint>('IdentityConstraint') ?? [];
    const bindsNil = binding && layoutOf(binding.content)?.body.attributesByName.get('nil');

    let type: TypeRule | undefined;
    const lookUpType = (typeName: Name): TypeRule | undefined => {
      const hierarchy = given ? detail && this.binder.root(detail.type).hierarchy : binding!.hierarchy;
      const subtype = hierarchy?.namedByLocalName
        .get(typeName.localName)
        ?.find((candidate) => isTypeNamed(hierarchy.named.get(candidate)!, typeName, context.impliedNamespace));
      if (subtype) return this.typeOfContent(hierarchy!.contentOf(subtype), context);
      const global = this.declarations.findType(typeName);
      return global && this.typeOfReference(global);
    };
    // Only the names that are found are remembered, so a document cannot make this grow.
    const namedTypes = new Map<string, TypeRule>();
    const findType = (typeName: Name): TypeRule | undefined => {
      const key = keyOfName(typeName);
      const found = namedTypes.get(key) ?? lookUpType(typeName);
      if (found && !namedTypes.has(key)) namedTypes.set(copyString(key), found);
      return found;
    };
    return {
      kind: 'element',
      namespace: name.namespace,
      localName: name.localName,
      type: () => (type ??= given ? this.typeOfReference(given) : this.typeOfContent(binding!.content, context)),
      findType,
      globals: this,
      nillable: constraints.nillable ?? (binding!.nillable || !!bindsNil?.some(({ tag }) => tag.namespace === XSI)),
      isAbstract: constraints.abstract ?? false,
      emptyIsNull: !given && (binding!.emptyIsNull || binding!.content.kind === 'entry'),
      constraint: createValueConstraint(constraints),
      block: constraints.block ?? [],
      keys: keys.map((key) => parseKey(key, name.namespace, detail?.namespaces ?? [])),
      binding,
    };
  }

  private typeOfReference(reference: TypeReference): TypeRule {
    if (isXmlElementClass(reference)) return this.anyType;
    if (typeof reference === 'function') return this.typeOfContent(this.binder.root(reference).content, NO_CONTEXT);
    return this.cachedType(reference, NO_CONTEXT, () =>
      createTypeRule('its type', reference, { text: createValueRule(boundFormOf(reference)) }),
    );
  }

  private typeOfContent(content: Content, context: Context): TypeRule {
    const grammar = content.kind === 'object' ? this.inside(detailOf(content.type)) : this;
    return grammar.cachedType(content, context, () => grammar.createType(content, context));
  }

  private cachedType(source: object, { impliedNamespace }: Context, create: () => TypeRule): TypeRule {
    const byNamespace = cached(this.types, source, () => new Map<string, TypeRule>());
    return cached(byNamespace, impliedNamespace, create);
  }

  private createType(content: Content, context: Context): TypeRule {
    switch (content.kind) {
      case 'value':
        return createTypeRule(content.displayName, content.transform, {
          text: createValueRule(content.transform),
        });
      case 'object':
        return this.createClassType(content.type, content.binding.layout.body, context);
      case 'wrapper':
      case 'entry':
        return this.createInnerType(content.layout.body, context);
      case 'path':
        return this.createInnerType(content.body, context);
      case 'tree':
        return this.anyType;
      case 'converter':
        // The converter decides what such an element may hold. Its class still says what it may stand for.
        return createTypeRule(content.type.name, content.type, { isSkipped: true });
      case 'any':
        return SKIPPED;
    }
  }

  /** The type of a wrapper, a map's entry or an element of a path. */
  private createInnerType(body: Body, context: Context): TypeRule {
    const { text, anyAttribute, members } = body;
    const isArray = members.some(({ field }) => field.label.kind === 'array' && !field.isStored);
    // The strategy names the attribute that holds an array's length, and the binder checks it.
    const ofArray = isArray ? createWildcardRule({ process: 'skip' }, this) : undefined;
    const parts = {
      body,
      text: text && createValueRule(text.value.transform, text.value.emptyText),
      mixed: body.mixed !== undefined,
      particle: new ContentModelBuilder(body, this.termsOf(body, context), context.owner).ofMembers(),
      anyAttribute: anyAttribute ? boundWildcardRule(anyAttribute, this) : ofArray,
    };
    return createTypeRule(body.displayName, class {}, parts, attributeRulesOf(body, []));
  }

  private createClassType(type: Class, body: Body, { impliedNamespace }: Context): TypeRule {
    const owner = detailOf(type);
    const declared = owner.inherited<ComplexTypeOptions>('ComplexType');
    const content = declared.findLast(({ text, mixed }) => text !== undefined || mixed !== undefined);
    const wildcard = declared.findLast(({ anyAttribute }) => anyAttribute !== undefined)?.anyAttribute;
    const boundText = body.text && createValueRule(body.text.value.transform, body.text.value.emptyText);
    const boundWildcard = body.anyAttribute && boundWildcardRule(body.anyAttribute, this);
    const declaredWildcard = wildcard ? createWildcardRule(wildcard, this, body.anyAttribute) : undefined;

    const parts = {
      body,
      isAbstract: owner.xmlType?.abstract,
      block: detailOf(definingClassOf(type)).options<ComplexTypeOptions>('ComplexType')[0]?.block,
      text: content ? content.text && declaredValueRule(content.text, `The text of ${type.name}`) : boundText,
      mixed: content ? content.mixed : body.mixed !== undefined,
      particle: new ContentModelBuilder(body, this.termsOf(body, { impliedNamespace, owner }), owner).ofClass(),
      anyAttribute: wildcard === undefined ? boundWildcard : declaredWildcard,
    };
    return createTypeRule(type.name, type, parts, attributeRulesOf(body, declared));
  }

  private termsOf(body: Body, context: Context): TermFactory<Term> {
    const terms = new Map<object, Term>();
    return {
      ofBinding: (binding) => cached(terms, binding, () => this.boundTerm(binding, context)),
      ofDeclaration: (declaration) =>
        cached(terms, declaration, () =>
          'name' in declaration
            ? this.declaredElement(declaration, body)
            : createWildcardRule(declaration, this, body.wildcard?.field),
        ),
    };
  }
}

/** A type with no namespace declared may be named under the default namespace, as the writer names it. */
function isTypeNamed(tag: Partial<Name>, { namespace, localName }: Name, impliedNamespace: string): boolean {
  if (tag.localName !== localName) return false;
  return tag.namespace === undefined ? namespace === '' || namespace === impliedNamespace : tag.namespace === namespace;
}

function attributeRulesOf(body: Body, declared: readonly ComplexTypeOptions[]): AttributeRule[] {
  const bound = body.attributes.filter(({ tag }) => tag.namespace !== XSI).map(boundAttributeRule);
  const rules = new Map(bound.map((rule) => [keyOfName(rule), rule]));
  for (const declaration of declared.flatMap(({ attributes = [] }) => attributes)) {
    const { name: localName, namespace = '', use } = declaration;
    const key = keyOfName({ namespace, localName });
    if (use === 'prohibited') rules.delete(key);
    else rules.set(key, declaredAttributeRule(declaration, findAttribute(body, localName, namespace)));
  }
  return [...rules.values()];
}
