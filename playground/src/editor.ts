import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { xml } from '@codemirror/lang-xml';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Problem } from './round-trip.js';
import { theme } from './theme.js';

/** A start tag's name, an attribute, or else a word or one character. */
const NODE_START = /^(?:<\/?[^\s<>/]+|[^\s<>=]+="[^"]*"|[^\s<>]+|.)?/;

/** The CodeMirror editor of one pane. Tab is left unbound, so that it always moves on to the next. */
export class Editor {
  protected readonly view: EditorView;

  constructor(pane: HTMLElement, emptyText: string, extensions: Extension) {
    // In a shadow root CodeMirror adopts its style sheet, and so needs no inline <style>.
    const root = pane.querySelector('.editor')!.attachShadow({ mode: 'open' });
    const attributes = EditorView.contentAttributes.of({ 'aria-label': pane.querySelector('h2')!.textContent });
    this.view = new EditorView({
      parent: root,
      extensions: [theme, attributes, placeholder(emptyText), keymap.of(defaultKeymap), extensions],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert !== this.text) this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }
}

/** Shows a result, which can be selected and copied but not changed. */
export class OutputEditor extends Editor {
  constructor(pane: HTMLElement, emptyText: string, language: Extension) {
    super(pane, emptyText, [language, EditorState.readOnly.of(true)]);
  }
}

/** Takes XML, and marks its problems. */
export class InputEditor extends Editor {
  constructor(pane: HTMLElement, emptyText: string, onChange: (isPaste: boolean) => void) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged) onChange(transactions.some((transaction) => transaction.isUserEvent('input.paste')));
    });
    super(pane, emptyText, [xml(), lineNumbers(), history(), keymap.of(historyKeymap), listener]);
  }

  mark(problems: readonly Problem[]): void {
    const diagnostics = problems
      .filter(({ line }) => line)
      .map((problem) => ({
        ...this.rangeOf(problem),
        severity: problem.severity,
        message: [problem.message, problem.hint].join('\n').trim(),
      }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(problem: Problem): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.rangeOf(problem).from }, scrollIntoView: true });
  }

  private rangeOf({ line = 1, column = 1 }: Problem): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    // An error at the end of a line is put on its last character, where it can be seen.
    const start = Math.max(0, Math.min(column, text.length) - 1);
    return { from: from + start, to: from + start + NODE_START.exec(text.slice(start))![0].length };
  }
}
