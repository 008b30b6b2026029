export { annotate } from './annotations/annotate.js';
export {
  Convert,
  Default,
  Namespace,
  NamespaceList,
  Order,
  Root,
  Signature,
  SimpleSubtypes,
  Subtypes,
  WildcardStates,
  XmlType,
  dataClasses,
} from './annotations/classes.js';
export type * from './annotations/constraint-options.js';
export {
  AnyOrder,
  Choice,
  ComplexType,
  Constraints,
  ContentModel,
  Key,
  KeyRef,
  Occurs,
  Schema,
  Unique,
  Wildcard,
} from './annotations/constraints.js';
export type {
  BindingDecorator,
  MarkerDecorator,
  MemberDecorator,
  TypeDecorator,
} from './annotations/decorator-types.js';
export {
  AnyAttribute,
  AnyElement,
  Attribute,
  Element,
  ElementArray,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementMapUnion,
  ElementUnion,
  Path,
  Text,
  Version,
} from './annotations/fields.js';
export { Commit, Complete, Persist, Replace, Resolve, Transient, Validate } from './annotations/markers.js';
export type * from './annotations/options.js';

export { create } from './core/create.js';
export { fromJson, toJson, type FromJsonOptions, type ToJsonOptions } from './core/json.js';
export type { Alternative, Label } from './core/labels/label.js';
export type { Init } from './core/objects/init.js';
export type { HintedInstance, InitHints, InitRules } from './core/objects/init-hints.js';
export type * from './core/options.js';
export { Persister } from './core/persister.js';
export { read } from './core/read.js';
export type { UnknownNode } from './core/read/unknown-node.js';
export { schemaOf, type ClassSchema } from './core/schema/class-schema.js';
export type { StandardIssue, StandardSchema } from './core/standard-schema.js';
export { write } from './core/write.js';

export {
  AttributeError,
  ConstructorError,
  CycleError,
  ElementError,
  LimitError,
  PathError,
  PersistenceError,
  TextError,
  TransformError,
  UnionError,
  ValueRequiredError,
  XmlSyntaxError,
  type ErrorCode,
  type ErrorDetails,
} from './errors/errors.js';
export type { Position } from './errors/position.js';

export { EnvironmentFilter, MapFilter, StackFilter, type Filter } from './filter/filter.js';

export type { Converter, InputNode, OutputNode } from './strategy/converter.js';
export { AnnotationStrategy, Registry, RegistryStrategy } from './strategy/converter-strategies.js';
export { CycleStrategy, type CycleOptions } from './strategy/cycle-strategy.js';
export { DelegatingStrategy } from './strategy/strategy.js';
export type { Declared, Resolution, Session, StartTag, Strategy, Written } from './strategy/strategy.js';
export { TreeStrategy, type TreeOptions } from './strategy/tree-strategy.js';
export { VisitorStrategy, type Visitor } from './strategy/visitor-strategy.js';

export type { Format } from './stream/format.js';
export type { Limits } from './stream/limits.js';
export { parseXml, type ParseOptions, type XmlSource } from './stream/open.js';
export type { ParsedDocument, ParseContext, Provider } from './stream/provider.js';
export type { XmlStream } from './stream/records/chunks.js';
export { CamelCaseStyle, HyphenStyle, type CamelCaseOptions, type Style, type StyleOverrides } from './stream/style.js';
export type { DomNode } from './stream/tree/dom.js';
export { XmlElement, type XmlAttribute, type XmlElementInit } from './stream/tree/xml-element.js';
export type { XmlName, XmlSink } from './stream/writer/xml-sink.js';

export type { BytesTransform } from './transform/built-in.js';
export { enumOf, listOf, unionOf, validatedAs } from './transform/combinators.js';
export { restrict } from './transform/restrict.js';
export { rfc822Date } from './transform/rfc822-date.js';
export type {
  Class,
  Facets,
  Matcher,
  ReadScope,
  ScalarType,
  SimpleType,
  Transform,
  ValueOf,
  WriteScope,
} from './transform/transform.js';
export { withDefault } from './transform/with-default.js';
export { xs, xsBig, type QName } from './transform/xs.js';
