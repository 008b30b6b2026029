import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Element,
  ElementList,
  ElementListUnion,
  ElementUnion,
  Namespace,
  NamespaceList,
  Root,
  SimpleSubtypes,
  Subtypes,
  Text,
  XmlType,
  enumOf,
  listOf,
  restrict,
  unionOf,
  validatedAs,
} from '../../index.js';

/** The library's functions that generated code may call, by the names under which it imports them. */
export const LIBRARY_FUNCTIONS = {
  AnyAttribute,
  AnyElement,
  Attribute,
  Element,
  ElementList,
  ElementListUnion,
  ElementUnion,
  Namespace,
  NamespaceList,
  Root,
  SimpleSubtypes,
  Subtypes,
  Text,
  XmlType,
  enumOf,
  listOf,
  restrict,
  unionOf,
  validatedAs,
};

/** The global constructors that generated code may give as a `type`. */
export const NATIVE_TYPES = { String, Number, Boolean, BigInt, Date };
