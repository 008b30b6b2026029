// The line that sums up an outcome, and the list of its problems.
import type { Outcome, Problem } from './round-trip.js';

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function summaryOf({ classes, written, problems }: Outcome): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (errors) return count(errors, 'error');
  if (written) return `Read and written back${problems.length ? `, with ${count(problems.length, 'warning')}` : ''}`;
  return classes ? 'Classes generated. Paste a document to read it with them' : 'Paste XML or an XSD to begin';
}

function element<Name extends keyof HTMLElementTagNameMap>(name: Name, ...children: (Node | string)[]) {
  const created = document.createElement(name);
  created.append(...children);
  return created;
}

function itemOf(problem: Problem, onPick: (problem: Problem) => void): HTMLElement {
  const { severity, input, line, column, message, hint = '' } = problem;
  const place = line ? `${input} ${line}:${column}` : input;
  const button = element('button', element('b', place), ` ${message} `, element('span', hint));
  button.className = severity;
  button.addEventListener('click', () => onPick(problem));
  return element('li', button);
}

export function showReport(outcome: Outcome, onPick: (problem: Problem) => void): void {
  const status = document.getElementById('status')!;
  status.textContent = summaryOf(outcome);
  status.className = outcome.problems.some(({ severity }) => severity === 'error') ? 'failed' : '';
  document.getElementById('problems')!.replaceChildren(...outcome.problems.map((problem) => itemOf(problem, onPick)));
}
