// The global declarations of a `@Schema`, which wildcards and `xsi:type` look up by name.
import { detailOf } from '../../core/reflect/class-detail.js';
import { referenceTo } from '../../core/reflect/type-reference.js';
import type { Class, SchemaDeclarations } from '../../index.js';
import { XSI } from '../../stream/namespaces.js';
import { attributeDeclaration, declaredUse } from './attribute-uses.js';
import { declareElement, type Place, type Translation } from './declarations.js';
import { declaredTypeName, declaredTyping, tagOfDeclaration } from './element-typing.js';
import { WrittenScope } from './scope.js';
import { declaredDefinition, defineNamed } from './simple-types.js';

/** `owner` is the class that has the `@Schema`. A name that is global already, as that of a root is, stays as it is. */
export function declareGlobals(translation: Translation, owner: Class, declarations: SchemaDeclarations): void {
  const { elements = [], attributes = [], types = [], unchecked = [] } = declarations;
  const placeIn = (namespace = '', scope = new WrittenScope()): Place => {
    return { translation, document: translation.documents.of(namespace), scope, owner };
  };

  for (const entry of types) {
    if (typeof entry === 'object' && 'type' in entry) {
      defineNamed(declaredDefinition(entry.type, entry.name), placeIn(entry.namespace).document, entry.name);
    } else {
      const { xmlType, typeName } = detailOf(referenceTo(entry) as Class);
      declaredTypeName(placeIn(xmlType?.namespace), entry, typeName);
    }
  }
  for (const element of elements) {
    const tag = tagOfDeclaration(element);
    const place = placeIn(element.namespace, new WrittenScope().enter(tag));
    if (place.document.findGlobal('element', element.name)) continue;
    place.document.declare(declareElement(tag, declaredTyping(place, element)));
  }
  for (const attribute of attributes.filter(({ namespace }) => namespace !== XSI)) {
    const place = placeIn(attribute.namespace);
    if (place.document.findGlobal('attribute', attribute.name)) continue;
    place.document.declare(attributeDeclaration(place, declaredUse(attribute)));
  }
  for (const what of unchecked) translation.warn(`The classes do not declare this, so it is left out: ${what}`);
}
