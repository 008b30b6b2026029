// All that the playground asks of the library: generate the classes, read the document, and write it back.
import { PersistenceError, Persister, parseXml, type Position } from 'xml-persister';
import { createModel, generate, type DecoratorStyle } from 'xml-persister/generate';

export type InputName = 'document' | 'schema';

export interface Settings extends Record<InputName, string> {
  readonly strict: boolean;
  readonly validation: 'binding' | 'full';
  readonly decorators: DecoratorStyle;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly input: InputName;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  readonly hint?: string;
}

/** Each result is there only if its step was reached. */
export interface Outcome {
  classes?: string;
  object?: object;
  written?: string;
  readonly problems: Problem[];
}

const persister = new Persister({ format: { indent: 2 } });

export function isSchema(text: string): boolean {
  try {
    return parseXml(text).namespace === 'http://www.w3.org/2001/XMLSchema';
  } catch {
    return false;
  }
}

export function roundTrip(settings: Settings): Outcome {
  const { document, schema, strict, validation, decorators } = settings;
  const outcome: Outcome = { problems: [] };
  // The input that the step in hand is about.
  let input: InputName = schema.trim() ? 'schema' : 'document';

  const note = (severity: Problem['severity'], { line, column }: Position, message: string, hint?: string) =>
    void outcome.problems.push({ severity, input, line, column, message, hint });
  const noteError = (error: PersistenceError) => note('error', error, `${error.reason}.`, error.hint);

  if (!settings[input].trim()) return outcome;
  try {
    const inputs = [
      { name: input === 'schema' && isSchema(schema) ? 'schema.xsd' : 'sample.xml', content: settings[input] },
    ];
    const { code, warnings } = generate(inputs, { decorators });
    outcome.classes = code;
    for (const warning of warnings) note('warning', warning, warning.message);
    const { roots } = createModel(inputs);

    input = 'document';
    if (!document.trim()) return outcome;
    const { success, data, errors } = persister.safeRead(roots, document, {
      strict,
      validation,
      onUnknown: (node) => note('warning', node, `Skipped ${node.path}.`),
    });
    errors?.forEach(noteError);
    if (success) outcome.written = persister.write((outcome.object = data), { validation });
  } catch (error) {
    if (error instanceof PersistenceError) noteError(error);
    else note('error', {}, String(error));
  }
  return outcome;
}
