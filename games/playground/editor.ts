import { javascript } from "@codemirror/lang-javascript";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { oneDarkHighlightStyle } from "@codemirror/theme-one-dark";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { EditorView, basicSetup } from "codemirror";

export interface Editor {
  source: string;
  /** Marks a line with an error. With no line, it clears the mark. */
  mark(line?: number, message?: string): void;
}

/** One Dark, with comments bright enough to read. */
const colours = HighlightStyle.define([
  ...oneDarkHighlightStyle.specs,
  { tag: tags.comment, color: "#a3adc2" },
]);
const theme = EditorView.theme(
  {
    ".cm-gutters": { color: "#a3adc2", background: "#10131c" },
    ".cm-activeLine": { background: "#ffffff08" },
  },
  { dark: true },
);

export function createEditor(parent: HTMLElement, onEdit: () => void): Editor {
  const view = new EditorView({
    parent,
    extensions: [
      basicSetup,
      javascript({ typescript: true }),
      syntaxHighlighting(colours),
      theme,
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The example's source", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onEdit();
      }),
    ],
  });
  return {
    get source() {
      return view.state.doc.toString();
    },
    set source(insert) {
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
      });
      view.scrollDOM.scrollTop = 0;
    },
    mark(line = 0, message = "") {
      const { doc } = view.state;
      const lines =
        Number.isInteger(line) && line >= 1 && line <= doc.lines ? [doc.line(line)] : [];
      view.dispatch(
        setDiagnostics(
          view.state,
          lines.map(({ from, to }) => ({ from, to, message, severity: "error" })),
        ),
      );
    },
  };
}
