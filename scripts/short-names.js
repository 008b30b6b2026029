// Shortens the names of the binder's own properties in the browser build. A program's minifier cannot, as it does not
// know which properties are internal, and they make a small bundle 4% larger.
import path from 'node:path';
import { transform } from 'esbuild';
import ts from 'typescript';

/** The objects of these folders are seen neither by users nor by another copy of the package, but for `SHARED`. */
const INTERNAL = /^src\/(core|edit|stream\/(dtd|reader|records|writer))\//;
const SHARED = /(document-order|instance-notes|origin|tuning)\.ts$/;

const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);

function visit(node, action) {
  action(node);
  ts.forEachChild(node, (child) => visit(child, action));
}

/** A string in a type, as in `Pick<Field, 'index'>`, leaves nothing in the code. One in a published type is a user's to give. */
const isErased = (node, file) => !file.isDeclarationFile && ts.isLiteralTypeNode(node.parent);

const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/**
 * The properties that only internal types and private members declare, the most used first. One is left out if its name
 * also stands in a string, or as a property of any other type: a published one, the platform's or a dependency's.
 */
function findNames(program, published) {
  const internal = new Set();
  const reserved = new Set();
  const uses = new Map();
  for (const file of [...program.getSourceFiles(), ...published]) {
    const name = path.relative('.', file.fileName).replaceAll(path.sep, '/');
    const isInternalFile = INTERNAL.test(name) && !SHARED.test(name);
    const isOurs = !file.isDeclarationFile || published.includes(file);
    // The shortest names go to what the small bundles use, and none of those has the editor.
    const weight = name.startsWith('src/edit/') ? 0 : 1;
    visit(file, (node) => {
      if (ts.isStringLiteralLike(node) && isOurs && !isErased(node, file)) reserved.add(node.text);
      if (ts.isIdentifier(node) && isOurs) uses.set(node.text, (uses.get(node.text) ?? 0) + weight);
      if (!node.name?.text || !isMember(node) || ts.isPrivateIdentifier(node.name)) return;
      (isInternalFile || (isOurs && isPrivate(node)) ? internal : reserved).add(node.name.text);
    });
  }
  const names = [...internal].filter((name) => !reserved.has(name)).sort((a, b) => uses.get(b) - uses.get(a));
  return { names, reserved };
}

function* shortIdentifiers(reserved) {
  const letters = [...'etnriosaulcdfhpmgybvwxk'];
  for (const first of ['', ...letters]) {
    for (const second of [...letters, ...letters.join('').toUpperCase()]) {
      if (!reserved.has(first + second)) yield first + second;
    }
  }
}

/** A plugin for the bundler. `program` must have been checked, so that its nodes know their parents. */
export function shortNames(program, published) {
  const { names, reserved } = findNames(program, published);
  const identifiers = shortIdentifiers(reserved);
  const mangleCache = Object.fromEntries(names.map((name) => [name, identifiers.next().value]));
  const mangleProps = new RegExp(`^(${names.join('|')})$`);
  // Fields are then assigned without first being declared, which takes less code.
  const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } };
  return {
    name: 'short-names',
    async transform(source) {
      const { code } = await transform(source, { loader: 'ts', tsconfigRaw, mangleProps, mangleCache });
      return { code, moduleType: 'js' };
    },
  };
}
