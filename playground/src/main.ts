import { typescriptLanguage } from '@codemirror/lang-javascript';
import { xmlLanguage } from '@codemirror/lang-xml';
import type { DecoratorStyle } from 'xml-persister/generate';
import { InputEditor, OutputEditor } from './editor.js';
import { inspect, inspectedLanguage } from './inspect.js';
import { showReport } from './report.js';
import { isSchema, roundTrip } from './round-trip.js';
import { SAMPLES } from './samples.js';

/** In milliseconds: how long typing must stop before the document is read again. */
const PAUSE = 200;

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

const sample = byId<HTMLSelectElement>('sample');
const strict = byId<HTMLInputElement>('strict');
const full = byId<HTMLInputElement>('full');
const decorators = byId<HTMLSelectElement>('decorators');

const inputs = {
  document: new InputEditor(byId('document'), 'Paste a document here.', onDocumentChange),
  schema: new InputEditor(
    byId('schema'),
    'With nothing here, the classes are inferred from the document. Paste an XSD or a sample to check the document against it.',
    updateSoon,
  ),
};
const object = new OutputEditor(byId('object'), 'Nothing was read.', inspectedLanguage);
const written = new OutputEditor(byId('written'), 'Nothing was written.', xmlLanguage);
const classes = new OutputEditor(byId('classes'), 'No classes yet.', typescriptLanguage);

let timer: number | undefined;

function update(): void {
  clearTimeout(timer);
  const outcome = roundTrip({
    document: inputs.document.text,
    schema: inputs.schema.text,
    strict: strict.checked,
    validation: full.checked ? 'full' : 'binding',
    decorators: decorators.value as DecoratorStyle,
  });
  classes.text = outcome.classes ?? '';
  object.text = outcome.object ? inspect(outcome.object) : '';
  written.text = outcome.written ?? '';
  for (const [name, editor] of Object.entries(inputs)) {
    editor.mark(outcome.problems.filter(({ input }) => input === name));
  }
  showReport(outcome, (problem) => inputs[problem.input].goTo(problem));
}

function updateSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE);
}

/** An XSD that is pasted as the document moves to its own pane. */
function onDocumentChange(isPaste: boolean): void {
  if (isPaste && isSchema(inputs.document.text)) load({ document: '', schema: inputs.document.text });
  else updateSoon();
}

function load(texts: { document: string; schema: string }): void {
  inputs.document.text = texts.document.trimEnd();
  inputs.schema.text = texts.schema.trimEnd();
  update();
}

sample.append(...SAMPLES.map(({ title }) => new Option(title)));
sample.addEventListener('change', () => load(SAMPLES[sample.selectedIndex]));
strict.addEventListener('change', update);
full.addEventListener('change', update);
decorators.addEventListener('change', update);
byId('clear').addEventListener('click', () => (inputs.schema.text = ''));
load(SAMPLES[0]);
