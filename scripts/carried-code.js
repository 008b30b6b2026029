// In the browser build, a decorator carries the modules that only classes with that decorator need. A program that does
// not use the decorator then does not pay for them. The source imports these modules like any other: this plugin gives
// each importer a stand-in, whose functions are filled in when the decorator is first called.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const CONVERTERS = ['read/read-converted', 'write/write-converted'];
const MAPS = ['labels/map', 'binding/bind-map', 'read/nil-entry'];
const KEPT = ['binding/document-order', 'read/record-order', 'write/kept-tag'];
const OVERLAPS = ['binding/wildcard-overlap', 'write/overlaps'];
const PATHS = ['reflect/path', 'binding/bind-path'];
const STRATEGY = 'write/strategy-tag';
const TYPE_NAMES = [STRATEGY, 'binding/type-names', 'read/named-subtype', 'write/type-name'];
const TYPED_TAGS = ['read/typed-tags', 'write/typed-tag'];
const TYPED_TEXTS = ['binding/depends-on-type', 'read/typed-values', 'write/typed-text'];
const TYPED_VALUES = [...TYPED_TAGS, ...TYPED_TEXTS, 'write/type-name'];
const SHADOWS = ['binding/shadowed', 'write/unshadowed'];
const UNIONS = ['binding/accepts-entries', 'write/choose-alternative'];
const VALIDATOR = 'validation/validator';
const CONSTRAINTS =
  'AnyOrder Choice ComplexType Constraints ContentModel Key KeyRef Occurs Schema Unique Wildcard'.split(' ');

/** For each decorator or class, the modules of src/core whose functions are never called unless it has been. */
export const CARRIERS = {
  AnyAttribute: [...KEPT, 'read/nil-attributes', 'write/kept-attributes'],
  AnyElement: [...KEPT, ...OVERLAPS, 'write/arrange'],
  Convert: CONVERTERS,
  Default: [...MAPS, 'schema/defaults'],
  // The default strategy writes the length of an array.
  ElementArray: [STRATEGY],
  ElementListUnion: [...UNIONS, ...OVERLAPS],
  ElementMap: MAPS,
  ElementMapUnion: [...UNIONS, ...MAPS],
  ElementUnion: UNIONS,
  Namespace: SHADOWS,
  NamespaceList: SHADOWS,
  Order: [...PATHS, 'schema/order'],
  Path: [...PATHS, 'schema/path-elements', 'write/path-needed'],
  // Its strategy may have converters, or list the classes for a field of the type `Object`.
  Persister: [...CONVERTERS, STRATEGY, 'write/listed-content'],
  Signature: ['read/inject'],
  SimpleSubtypes: TYPED_VALUES,
  Subtypes: [...TYPE_NAMES, 'reflect/subtype-lists'],
  Text: ['fast/mixed-text', 'write/mixed-entry'],
  Version: ['binding/bind-version', 'read/revision'],
  WildcardStates: [...OVERLAPS, 'write/turns'],
  XmlType: [...TYPE_NAMES, ...TYPED_TAGS],
  // It makes `@Persist`, `@Complete` and the other decorators that have no options.
  marker: ['write/callbacks'],
  ...Object.fromEntries(CONSTRAINTS.map((decorator) => [decorator, [VALIDATOR, ...TYPED_VALUES]])),
};

const fileOf = (name) => path.resolve(`src/core/${name}.ts`);
const standInOf = (file) => file.replace(/\.ts$/, '.stand-in.ts');
const carried = new Set(Object.values(CARRIERS).flat().map(fileOf));
const parse = (file, text = fs.readFileSync(file, 'utf8')) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest);

/** The variables of all stand-ins are in one file, since each file takes a block of a disk. */
const STAND_INS = fileOf('stand-ins');

/** Marks an import of the module itself, and not of its stand-in. */
const REAL = 'real:';

function exportedFunctionsOf(file) {
  const isExported = ({ modifiers }) => modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const functions = parse(file).statements.filter((node) => ts.isFunctionDeclaration(node) && isExported(node));
  return functions.map(({ name }) => name.text);
}

/** The name that an export of a module's stand-in has in `STAND_INS`. */
const nameInStandIns = (name, file) => `${name}$${path.basename(file, '.ts').replaceAll('-', '_')}`;

function standInsSource() {
  const notCarried = JSON.stringify(path.resolve('src/errors/not-carried.ts'));
  const declarations = [...carried].flatMap((file) => {
    const names = exportedFunctionsOf(file).map((name) => nameInStandIns(name, file));
    const fail = file === fileOf(VALIDATOR) ? 'failWithoutValidator' : 'failNotCarried';
    return [
      ...names.map((name) => `export let ${name} = ${fail};`),
      `export function ${nameInStandIns('link', file)}(...functions) { [${names}] = functions; }`,
    ];
  });
  return [`import { failNotCarried, failWithoutValidator } from ${notCarried};`, ...declarations].join('\n');
}

/** It only passes on exports, and so leaves no file in the build. */
function standInSource(file) {
  const exports = [...exportedFunctionsOf(file), 'link'].map((name) => `${nameInStandIns(name, file)} as ${name}`);
  return `export { ${exports} } from ${JSON.stringify(STAND_INS)};`;
}

/** The imports that a carrier needs, and the statement that fills in the stand-in of one module. */
function linkTo(file, carrier) {
  const names = exportedFunctionsOf(file);
  const aliases = names.map((name) => `${name}For${carrier}`);
  const link = `link${aliases[0]}`;
  const imports = [
    `import { ${names.map((name, index) => `${name} as ${aliases[index]}`)} } from ${JSON.stringify(REAL + file)};`,
    `import { link as ${link} } from ${JSON.stringify(standInOf(file))};`,
  ];
  return { imports: imports.join('\n'), statement: `${link}(${aliases});` };
}

export const carriedCode = {
  name: 'carried-code',

  resolveId(id, importer) {
    if (id.startsWith(REAL)) return id.slice(REAL.length);
    if (id === STAND_INS || id.endsWith('.stand-in.ts')) return id;
    const file = importer && id.startsWith('.') && path.resolve(path.dirname(importer), id.replace(/\.js$/, '.ts'));
    return carried.has(file) ? standInOf(file) : null;
  },

  load(id) {
    if (id === STAND_INS) return standInsSource();
    return id.endsWith('.stand-in.ts') ? standInSource(id.replace('.stand-in', '')) : null;
  },

  transform(source, id) {
    // Going backwards keeps the offsets of the earlier ones right.
    for (const node of parse(id, source).statements.toReversed()) {
      const body = ts.isClassDeclaration(node) ? node.members.find(ts.isConstructorDeclaration)?.body : node.body;
      if (!body || !Object.hasOwn(CARRIERS, node.name.text)) continue;
      const links = CARRIERS[node.name.text].map((name) => linkTo(fileOf(name), node.name.text));
      const start = body.statements.pos;
      source = source.slice(0, start) + links.map(({ statement }) => statement).join('') + source.slice(start);
      source += links.map(({ imports }) => `\n${imports}`).join('');
    }
    return source;
  },
};
