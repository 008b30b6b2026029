import { XSI } from '../../stream/namespaces.js';
import type { Class } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';
import { scan } from '../schema/class-schema.js';
import { bindTree } from './bind-tree.js';
import type { BodyBuilder } from './body-builder.js';
import { keepsUnknown } from './content.js';
import type { Body, ClassBinding, ObjectContent } from './model.js';
import { findShadowed } from './shadowed.js';
import { bindOverlaps, type DeclaredStates } from './wildcard-overlap.js';

/** The content of a class, which is bound only when a document or an object first needs it. */
export class LazyObjectContent implements ObjectContent {
  readonly kind = 'object';
  private bound: ClassBinding | undefined = undefined;

  constructor(
    readonly type: Class,
    private readonly createBuilder: () => BodyBuilder,
  ) {}

  get binding(): ClassBinding {
    return this.bound ?? (this.bound = bindClass(this.type, this.createBuilder()));
  }
}

function bindClass(type: Class, builder: BodyBuilder): ClassBinding {
  const { schema, scanner, tree } = scan(type);
  bindTree(builder, tree);
  const { layout, body } = builder;
  const storedFields = layout.fields.filter((field) => field.isStored);
  const { callbacks } = scanner;
  const { Validate, Commit, Resolve, Replace, Persist, Complete } = callbacks;
  const isAbstract = !!schema.xmlType?.abstract;
  const classNamespace = schema.namespace?.reference;
  const shadowed = classNamespace ? findShadowed(body, classNamespace) : [];
  const states = detailOf(type).inherited<DeclaredStates>('WildcardStates').at(-1);
  const overlapped = states || mayOverlap(body) ? bindOverlaps(layout, states) : [];
  const hasWriteCallback = Replace.length + Persist.length + Complete.length > 0;
  const typeAttribute = body.attributesByName.get('type')?.find(({ tag }) => tag.namespace === XSI);
  const hasSayInTag = isAbstract || typeAttribute !== undefined || body.nameHolders.length > 0;
  const isPlainButForKept = !hasSayInTag && !hasWriteCallback && shadowed.length === 0;
  return {
    type,
    layout,
    storedFields,
    signatures: scanner.signatures.map((labels) =>
      labels.map((label) => storedFields.find((field) => field.label === label)!),
    ),
    strict: schema.strict,
    isAbstract,
    version: layout.fields.find(({ label }) => label === schema.version),
    typeAttribute,
    callbacks,
    afterReading: [...Validate, ...Commit, ...Resolve.slice(-1)],
    shadowed,
    overlapped,
    compiledCreator: undefined,
    creations: 0,
    isPlainButForKept,
    isWrittenPlainly: isPlainButForKept && !keepsUnknown(body) && overlapped.length === 0,
  };
}

function mayOverlap({ wildcard }: Body): boolean {
  return (wildcard?.field.label.follows ?? wildcard?.field.label.precedes) !== undefined;
}
