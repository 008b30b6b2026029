/** A table with its first column to the left and the others to the right, padded as Prettier pads it. */
export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column ? ':' : '').padStart(width, '-'));
  const padded = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  return [head, rule, ...rows].map((row) => `| ${row.map(padded).join(' | ')} |`).join('\n');
}

/** With fewer decimals as it grows, since the noise grows with it. */
export function figure(value) {
  const size = Math.abs(value);
  return value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

export const kilobytes = (bytes) => `${figure(bytes / 1e3)} KB`;
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
export const milliseconds = (ms) => `${figure(ms)} ms`;
