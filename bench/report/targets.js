import { figure, table } from './markdown.js';

const target =
  (sign, meets) =>
  (subject, value, must, aim, unit = '') => ({
    subject,
    measured: figure(value) + unit,
    must: `${sign} ${must}${unit}`,
    aim: aim === undefined ? '' : `${sign} ${aim}${unit}`,
    verdict: !meets(value, must) ? 'missed' : aim === undefined ? 'met' : meets(value, aim) ? 'aim met' : 'must met',
  });

export const atMost = target('≤', (value, bound) => value <= bound);
export const atLeast = target('≥', (value, bound) => value >= bound);

export const targetTable = (targets) =>
  table(
    ['Target', 'Measured', 'Must', 'Aim', 'Verdict'],
    targets.map(({ subject, measured, must, aim, verdict }) => [subject, measured, must, aim, verdict]),
  );
