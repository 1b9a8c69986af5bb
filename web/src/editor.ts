// The editor: colours, marks, and a draft that outlives a reload together with its undo history.

import {
  defaultKeymap,
  history,
  historyField,
  historyKeymap,
  isolateHistory,
  undo,
} from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { linter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Message, Range } from "./messages";

const DRAFT = `xli_lindo draft ${location.pathname}`;
const LONGEST_HISTORY = 1_000_000;

// Only for colours, and so only roughly right. What the text means is Python's to say.
const colours = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^!.*/)) return "comment";
    if (stream.match(/^[^\s!()+<=>-]+\)/)) return "labelName";
    if (stream.match(/^[\d.]+/)) return "number";
    if (!stream.match(/^[^\s!)+<=>-]+/)) stream.next();
    return KEYWORDS.includes(stream.current().toUpperCase()) ? "keyword" : null;
  },
});
const classes = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.number, class: "number" },
  { tag: tags.labelName, class: "label" },
  { tag: tags.comment, class: "comment" },
]);

const markConflict = StateEffect.define<Range[]>();
const conflict = StateField.define({
  create: () => Decoration.none,
  update(marks, change) {
    const rows = change.effects.find((effect) => effect.is(markConflict))?.value;
    const mark = Decoration.mark({
      class: "conflict",
      attributes: { title: "This row is in the conflict" },
    });
    if (rows)
      return Decoration.set(
        rows.map(({ from, to }: Range) => mark.range(from, to)),
        true,
      );
    return change.docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function restored(firstText: string, extensions: Extension): EditorState {
  try {
    // A tab's own draft comes first, so that two tabs do not take each other's.
    const draft = sessionStorage.getItem(DRAFT) ?? localStorage.getItem(DRAFT);
    if (draft)
      return EditorState.fromJSON(JSON.parse(draft), { extensions }, { history: historyField });
  } catch {
    // Storage is switched off, or its draft is damaged.
  }
  return EditorState.create({ doc: firstText, extensions });
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: Element, firstText: string, onChange: () => void) {
    const extensions = [
      lineNumbers(),
      history(),
      EditorView.lineWrapping,
      highlightSpecialChars(),
      colours,
      syntaxHighlighting(classes),
      linter(null),
      conflict,
      // Ctrl-Enter is the page's, and a file that is dropped is opened, not pasted.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, state: restored(firstText, extensions) });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Returns whether the browser allowed it. */
  keepDraft(): boolean {
    const { state } = this.view;
    const whole = JSON.stringify(state.toJSON({ history: historyField }));
    const draft = whole.length < LONGEST_HISTORY ? whole : JSON.stringify(state.toJSON());
    try {
      sessionStorage.setItem(DRAFT, draft);
      localStorage.setItem(DRAFT, draft);
      return true;
    } catch {
      return false;
    }
  }

  /** As one step that can be undone. */
  replace(text: string): void {
    if (text === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({
      changes,
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  undo(): void {
    undo(this.view);
  }

  underline(messages: Message[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, messages));
  }

  markConflict(rows: Range[]): void {
    this.view.dispatch({ effects: markConflict.of(rows) });
  }

  goTo(position: number): void {
    this.view.dispatch({
      selection: { anchor: Math.min(position, this.view.state.doc.length) },
      scrollIntoView: true,
    });
    this.view.focus();
  }
}
