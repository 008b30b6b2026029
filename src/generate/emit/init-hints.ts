// What `Init` must be told of a class, because the types of its fields do not show it.
import type { Call, ObjectLiteral } from '../expressions/expression.js';
import { allFieldsOf, inheritanceChainOf, isElementsField, type ClassModel, type Field } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSimple } from '../model/simple-model.js';
import { initialValueOf } from './initial-value.js';
import { INDENT, LINE_WIDTH, printUnion } from './layout.js';
import type { Printer } from './printer.js';
import { quote } from './source-text.js';

/** The compiler's work grows with the square of the number of branches. */
const MAX_BRANCHES = 50;

/** The highest level that `InitHints` has. */
const MAX_LEVEL = 6;

/** The field names under each of `InitRules`. */
type Rules = Record<'optional' | 'choice', string[]>;

/** The arguments of `InitHints`. Level 0 stands for no hints. */
interface Hints {
  readonly rules: Rules;
  readonly level: number;
}

const NO_HINTS: Hints = { rules: { optional: [], choice: [] }, level: 0 };

const knownHints = new WeakMap<ClassModel, Hints>();

/** The interface that merges with a class and extends `InitHints`, unless the class inherits the hints that it needs. */
export function printInitHints(type: ClassModel, module: Module, printer: Printer): string | undefined {
  const { rules, level } = hintsOf(type, module);
  if (level === hintsOf(type.base, module).level) return undefined;

  const keywords = module.exports(type) ? 'export interface' : 'interface';
  const start = `${keywords} ${module.identifiers.of(type)} extends ${printer.typeImport('InitHints')}<`;
  const end = level === 1 ? '> {}' : `, ${level}> {}`;
  const given = Object.entries(rules).filter(([, names]) => names.length > 0);
  const unions = given.map(([rule, names]) => `${rule}: ${names.map(quote).join(' | ')}`);
  const oneLine = `${start}{ ${unions.join('; ') || 'choice: never'} }${end}`;
  if (oneLine.length <= LINE_WIDTH || !given.length) return oneLine;

  const lines = given.map(([rule, names]) => {
    const width = LINE_WIDTH - `${INDENT}${rule}:;`.length;
    return `${INDENT}${rule}:${printUnion(names.map(quote), width, INDENT)};`;
  });
  return [`${start}{`, ...lines, `}${end}`].join('\n');
}

function hintsOf(type: ClassModel | undefined, module: Module): Hints {
  if (!type) return NO_HINTS;
  const hints = knownHints.get(type) ?? nextHints(hintsOf(type.base, module), type, module);
  knownHints.set(type, hints);
  return hints;
}

function nextHints(inherited: Hints, type: ClassModel, module: Module): Hints {
  if (inherited.level === MAX_LEVEL) return inherited;
  const rules = rulesOf(type, module);
  if (areSameRules(rules, inherited.rules)) return inherited;
  const level = inherited.level + 1;
  // No subclass can replace the last level, and a choice that is not its own would refuse valid objects.
  return { rules: level === MAX_LEVEL ? { ...rules, choice: [] } : rules, level };
}

function areSameRules(first: Rules, second: Rules): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

function rulesOf(type: ClassModel, module: Module): Rules {
  const fields = allFieldsOf(type);
  const optional = fields.filter((field) => hasDefault(field, module)).map((field) => module.identifiers.of(field));
  const requiresField = fields.some((field) => field.required && !hasDefault(field, module));
  // In a class that requires a field, the branches would bury the message about one that is missing.
  return { optional, choice: requiresField ? [] : soleChoiceOf(type, module) };
}

/** Whether a field that always has a value can get it from the schema. A list may be left out in any case. */
function hasDefault(field: Field, module: Module): boolean {
  const initialValue = initialValueOf(field);
  if (field.kind === 'attribute' && initialValue !== undefined) return !Array.isArray(initialValue);
  return field.required && holdsOneSimpleValue(field) && module.constraintsOf(field).some(givesDefault);
}

function holdsOneSimpleValue(field: Field): boolean {
  if (!isElementsField(field)) return field.kind === 'attribute';
  const { alternatives, repeats } = field;
  return !repeats && alternatives.length === 1 && isSimple(alternatives[0].type);
}

function givesDefault({ callee, args }: Call): boolean {
  if (callee !== 'Constraints') return false;
  return (args[0] as ObjectLiteral).entries.some(([option]) => option === 'default' || option === 'fixed');
}

/** The fields of the class's `@Choice`, if it has just one, and no `@ContentModel` may have taken the place of that. */
function soleChoiceOf(type: ClassModel, module: Module): string[] {
  const decorators = inheritanceChainOf(type).flatMap((one) => module.constraintsOf(one));
  const choices = decorators.filter(({ callee }) => callee === 'Choice');
  if (choices.length !== 1 || decorators.some(({ callee }) => callee === 'ContentModel')) return [];
  const names = choices[0].args[0] as string[];
  return names.length <= MAX_BRANCHES ? names : [];
}
