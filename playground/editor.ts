// The CodeMirror editors. Tab is left to the browser, so that the keyboard can always leave an editor.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { hcl } from "./highlight.js";
import type { Message, Place } from "./outcome.js";

export const coloured: Extension = [hcl, syntaxHighlighting(classHighlighter)];

/** What a screen reader calls an editor. */
export const labelled = (label: string): Extension => EditorView.contentAttributes.of({ "aria-label": label });

export function editableState(text: string, changed: () => void, more: Extension): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      coloured,
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
      more,
    ],
  });
}

const SEVERITIES = { error: "error", warning: "warning", note: "info", undecided: "info" } as const;

function within({ state }: EditorView, { from, to }: Place): { from: number; to: number } {
  return { from: Math.min(from, state.doc.length), to: Math.min(to, state.doc.length) };
}

/** Underlines the places of those messages that lie in the editor's file. */
export function mark(view: EditorView, file: string, messages: readonly Message[]): void {
  const marks = messages.flatMap(({ level, title, detail, place }): Diagnostic[] =>
    place?.file === file
      ? [{ ...within(view, place), severity: SEVERITIES[level], message: `${title}\n${detail}` }]
      : [],
  );
  view.dispatch(setDiagnostics(view.state, marks));
}

export function goTo(view: EditorView, place: Place): void {
  view.dispatch({ selection: { anchor: within(view, place).from }, scrollIntoView: true });
  view.focus();
}
