import type { ParserOptions, types as ast } from '@babel/core';

export type Parse = (code: string, options: ParserOptions) => ast.File;
export type Member = ast.ClassBody['body'][number];
export type Field = ast.ClassProperty | ast.ClassPrivateProperty;
export type NamedMember = Exclude<Member, ast.StaticBlock | ast.TSIndexSignature>;

/** The nodes that take the place of each `%%name%%` in a piece of code. */
type Parts = Record<string, ast.Node>;

/** Makes the syntax nodes of one file. */
export class Builder {
  private nameCount = 0;

  /** Babel's own templates are not used, as they take twice as long on a model with thousands of fields. */
  constructor(
    readonly types: typeof ast,
    private readonly parse: Parse,
  ) {}

  uniqueName(purpose: string): string {
    return `__${purpose}$${this.nameCount++}`;
  }

  expression(code: string, parts: Parts = {}): ast.Expression {
    return (this.statement(`(${code});`, parts) as ast.ExpressionStatement).expression;
  }

  statement(code: string, parts: Parts = {}): ast.Statement {
    // Errors are passed over, as the code may use `super` or a private name that only its final place makes legal.
    const { program } = this.parse(code, { sourceType: 'module', plugins: ['placeholders'], errorRecovery: true });
    const used = new Set<ast.Node>();
    this.types.traverse(program, {
      exit: (node, ancestors) => {
        // A position in the piece of code would be taken for one in the file.
        node.loc = null;
        if (node.type !== 'Placeholder') return;
        const part = parts[node.name.name];
        replace(ancestors.at(-1)!, used.has(part) ? this.types.cloneNode(part) : part);
        used.add(part);
      },
    });
    return program.body[0];
  }

  members(code: string, parts: Parts = {}): Member[] {
    return (this.expression(`class { ${code} }`, parts) as ast.ClassExpression).body.body;
  }

  /** The key of a member as a value. That of a private member is its name with the `#`. */
  keyOf(member: NamedMember): ast.Expression {
    const { key } = member;
    if (key.type === 'PrivateName') return this.types.stringLiteral(`#${key.id.name}`);
    const isComputed = 'computed' in member && member.computed;
    return key.type === 'Identifier' && !isComputed ? this.types.stringLiteral(key.name) : this.types.cloneNode(key);
  }

  /** Removes the decorators of a node, and gives an array literal of their expressions. */
  takeDecorators(node: ast.Node): ast.ArrayExpression {
    if (!('decorators' in node)) return this.types.arrayExpression();
    const expressions = (node.decorators ?? []).map(({ expression }) => expression);
    delete node.decorators;
    return this.types.arrayExpression(expressions);
  }
}

export function isField(member: Member): member is Field {
  return member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty';
}

/** Whether a member is `declare` or `abstract`, and so leaves nothing in the compiled class. */
export function isAmbient(member: Member): boolean {
  return ('declare' in member && !!member.declare) || ('abstract' in member && !!member.abstract);
}

export function isDecorated(node: ast.Node): boolean {
  return 'decorators' in node && !!node.decorators?.length;
}

/** Puts a node in the place of the child that an ancestor leads to. */
export function replace({ node, key, index }: ast.TraversalAncestors[number], replacement: ast.Node): void {
  if (index === undefined) Reflect.set(node, key, replacement);
  else Reflect.get(node, key)[index] = replacement;
}
