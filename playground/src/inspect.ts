import { StreamLanguage } from '@codemirror/language';

/** A group that fits in this many characters stays on one line. */
const WIDTH = 44;

/** Shows a value as a console would. JSON would hide its classes, dates and big integers. */
export function inspect(value: unknown, indent = ''): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return `Date("${value.toISOString()}")`;
  if (value instanceof Uint8Array) return `Uint8Array(${value.length})`;

  const inner = `${indent}  `;
  const group = (open: string, parts: string[], close: string): string => {
    const line = open + parts.join(', ') + close;
    if (line.length + indent.length <= WIDTH && !line.includes('\n')) return line;
    return `${open.trimEnd()}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close.trimStart()}`;
  };
  if (Array.isArray(value)) {
    const items = value.map((item) => inspect(item, inner));
    return group('[', items, ']');
  }

  const name = value.constructor === Object ? '' : `${value.constructor.name} `;
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${key}: ${inspect(field, inner)}`);
  return fields.length ? group(`${name}{ `, fields, ' }') : `${name}{}`;
}

const TOKENS = Object.entries({
  string: /^"(?:[^"\\]|\\.)*"/,
  propertyName: /^[\p{ID_Continue}$]+(?=:)/u,
  literal: /^(?:-?\d[\w.+-]*|true|false|null)/,
  typeName: /^[\p{ID_Continue}$]+/u,
});

/** Colours what {@link inspect} gives. */
export const inspectedLanguage = StreamLanguage.define({
  token(stream) {
    const [kind = null] = TOKENS.find(([, pattern]) => stream.match(pattern)) ?? [];
    if (!kind) stream.next();
    return kind;
  },
});
