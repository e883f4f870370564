// A program's editor, which underlines what the engine's parser objects to.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { linter, lintKeymap } from "@codemirror/lint";
import { Compartment, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { Client } from "./client.js";
import { commandOf } from "./command.js";
import { highlighting } from "./highlighting.js";
import { CUTS } from "./result.js";

/** @typedef {import("./settings.js").Settings} Settings */

const SEVERITIES = /** @type {const} */ (["info", "error", "warning", "info"]);

/** A column counts a letter and its marks as one.
 * @param {import("@codemirror/state").Text} text @param {number} line @param {number} column */
function offsetOf(text, line, column) {
  if (line > text.lines) return text.length;
  const { from, to, text: characters } = text.line(line);
  for (const { index } of characters.matchAll(/\P{M}/gu)) if (--column === 0) return from + index;
  return to;
}

export class Editor {
  #parser = new Client(); // a worker of its own, which no question keeps busy
  #language = new Compartment();
  #isFilling = false;

  /** @param {HTMLElement} parent @param {string} labelId
   * @param {{ changed: () => void, run: () => void }} on */
  constructor(parent, labelId, on) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(), history(), bracketMatching(), EditorView.lineWrapping, this.#language.of([]),
        Prec.high(keymap.of([{ key: "Mod-Enter", run: () => (on.run(), true) }])),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-labelledby": labelId }),
        // The page decodes a dropped file, where CodeMirror would take it for UTF-8.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && !this.#isFilling && on.changed()),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(insert) {
    if (insert === this.text) return;
    this.#isFilling = true;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, selection: { anchor: 0 } });
    this.#isFilling = false;
  }

  /** Reads the text in this language and dialect from now on. @param {Settings} settings */
  readAs(settings) {
    const isLaw = settings.view === "equiv" && settings.law; // which is no program
    this.view.dispatch({
      effects: this.#language.reconfigure([
        highlighting(settings.lang ?? "imp"),
        linter(() => (isLaw ? [] : this.#objections(settings)), { delay: 300 }),
      ]),
    });
  }

  /** @param {Settings} settings @returns {Promise<import("@codemirror/lint").Diagnostic[]>} */
  async #objections(settings) {
    const { doc } = this.view.state;
    if (!this.text.trim()) return [];
    const { words, labels } = commandOf({ ...settings, view: "inspect", code: this.text });
    const { diagnostics, cut } = await this.#parser.perform({ words, labels, mostBytes: 0 });
    if (cut === "stack") return [{ from: 0, to: 1, severity: "error", message: CUTS.stack }];
    return diagnostics.filter(({ line }) => line > 0).map((said) => {
      const from = offsetOf(doc, said.line, said.column);
      const to = Math.max(from, offsetOf(doc, said.endLine, said.endColumn));
      return { from, to, severity: SEVERITIES[said.severity], message: said.message };
    });
  }
}
