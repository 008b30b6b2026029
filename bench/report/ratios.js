// A result is `{ row, column, direction }`, with a `ratio` or a `failure`.
import { geometricMean } from '../processes/timing.js';
import { figure, table } from './markdown.js';

export const DIRECTIONS = ['read', 'write'];
export const HEADINGS = { read: 'Reading', write: 'Writing' };

/** The row for all real documents in turn. It repeats the other rows' work, so it is in no summary. */
export const MIXED = 'All schemas in turn';

const distinct = (results, key) => [...new Set(results.map((result) => result[key]))];

/** For each column, its results and a summary of those that have a ratio. */
export function columnsOf(results) {
  return distinct(results, 'column').map((name) => {
    const cells = results.filter(({ column }) => column === name);
    const counted = cells.filter(({ row }) => row !== MIXED);
    const timed = counted.filter(({ failure }) => !failure).sort((a, b) => a.ratio - b.ratio);
    return {
      name,
      cells,
      best: timed.at(0),
      worst: timed.at(-1),
      mean: geometricMean(timed.map(({ ratio }) => ratio)),
      isPartial: timed.length < counted.length,
    };
  });
}

/** A table of ratios that ends with their summary, and its footnote if it needs one. */
export function ratioTable(title, results) {
  const columns = columnsOf(results);
  const rowOf = (name) => [
    name,
    ...columns.map(({ cells }) => {
      const { failure, ratio } = cells.find(({ row }) => row === name);
      return failure ?? figure(ratio);
    }),
  ];
  const summaryOf = (name, show) => [name, ...columns.map((column) => (column.best ? show(column) : '–'))];
  const names = distinct(results, 'row');
  const rows = [
    ...names.filter((name) => name !== MIXED).map(rowOf),
    summaryOf('**Geometric mean**', ({ mean, isPartial }) => `**${figure(mean)}**${isPartial ? ' †' : ''}`),
    summaryOf('Range', ({ best, worst }) => `${figure(best.ratio)} to ${figure(worst.ratio)}`),
    summaryOf('Worst', ({ worst }) => worst.row),
    ...names.filter((name) => name === MIXED).map(rowOf),
  ];
  const footnote = columns.some(({ isPartial }) => isPartial) ? '\n\n† Of the rows that have a figure.' : '';
  return table([title, ...columns.map(({ name }) => name)], rows) + footnote;
}

export const resultsOf = (results, direction) => results.filter((result) => result.direction === direction);

/** A table for reading and one for writing, of ratios to JSON. */
export const comparisonTables = (results) =>
  DIRECTIONS.map((direction) => ratioTable(`${HEADINGS[direction]}, time ÷ JSON's`, resultsOf(results, direction)));
