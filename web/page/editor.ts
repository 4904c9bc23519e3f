// <script-editor>: CodeMirror, and nothing of the language. Colours, completions and problems
// come from Rust (web/src/editor/connection.rs). Offsets are in UTF-16 units.
import {
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  standardKeymap,
  undo,
} from "@codemirror/commands";
import { Annotation, EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type KeyBinding } from "@codemirror/view";
import type { Completions } from "./completion.ts";
import { Marks, type MarkedLines, type Problem } from "./marks.ts";

interface Connection {
  text: string;
  buffer: number;
  file: string;
  /** The names of the kinds of token, which `annotate` is given by their index here. */
  tokenKinds: string[];
  changed: (text: string, buffer: number) => void;
  /** Gives whether the page has dealt with an undo or a redo itself. */
  intercept: (isUndo: boolean) => boolean;
  complete: (before: string) => Completions;
  /** The pointer is on the number of this line, or has left the numbers. */
  pointed: (line?: number) => void;
}

/** On a change that the page made: whether it is undone together with the one before. */
const fromPage = Annotation.define<boolean>();

/** Which of the page's buffers the text belongs to. An undo takes this back too. */
interface Buffer {
  id: number;
  /** Tells its file from every other. */
  file: string;
  /** Whether the step that led here, forwards or backwards, only chose another of a project's files. */
  isTabChange: boolean;
}

const setBuffer = StateEffect.define<Buffer>();
const currentBuffer = StateField.define<Buffer>({
  create: () => ({ id: 0, file: "", isTabChange: false }),
  update: (buffer, { effects }) => effects.find((it) => it.is(setBuffer))?.value ?? buffer,
  provide: (field) =>
    invertedEffects.of(({ effects, startState }) =>
      effects
        .filter((it) => it.is(setBuffer))
        .map(({ value }) => setBuffer.of({ ...startState.field(field), isTabChange: value.isTabChange })),
    ),
});

/** Typing is grouped by pauses, as usual; the page says how its own changes are grouped. */
function sharedHistory(): Extension {
  let lastTyped = 0;
  return [
    history({
      newGroupDelay: Infinity,
      joinToEvent: (change, adjacent) => change.annotation(fromPage) ?? (adjacent && Date.now() - lastTyped < 500),
    }),
    EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged)
        lastTyped = transactions.some((it) => it.isUserEvent("input") || it.isUserEvent("delete")) ? Date.now() : 0;
    }),
  ];
}

class ScriptEditor extends HTMLElement {
  #view = new EditorView();
  #marks = new Marks([]);
  #intercept: Connection["intercept"] = () => false;
  /** Where the caret was when each file was last left. */
  #carets = new Map<string, number>();

  connect({ text, buffer, file, tokenKinds, changed, intercept, complete, pointed }: Connection): void {
    this.#intercept = intercept;
    const point = (line?: number): boolean => {
      pointed(line);
      return false;
    };
    this.#marks = new Marks(tokenKinds);
    const extensions = [
      this.#marks.extension,
      EditorView.lineWrapping,
      lineNumbers({
        domEventHandlers: {
          mousemove: (view, block) => point(view.state.doc.lineAt(block.from).number),
          mouseleave: () => point(),
        },
      }),
      sharedHistory(),
      currentBuffer.init(() => ({ id: buffer, file, isTabChange: false })),
      keymap.of([...standardKeymap, ...this.#historyKeys()]),
      EditorView.contentAttributes.of({ "aria-label": "Script editor", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, transactions, startState, state }) => {
        const { id } = state.field(currentBuffer);
        const hasChanged = docChanged || id !== startState.field(currentBuffer).id;
        if (hasChanged && transactions.some((it) => it.annotation(fromPage) === undefined))
          changed(state.doc.toString(), id);
      }),
    ];
    this.#view = new EditorView({ parent: this, state: EditorState.create({ doc: text, extensions }) });
    // A download of its own, for those who type here. Without it the editor works all the same.
    const addCompletion = async (): Promise<void> => {
      const { completion } = await import("./completion.ts");
      this.#view.dispatch({ effects: StateEffect.appendConfig.of(completion(complete)) });
      this.toggleAttribute("completing", true);
    };
    this.addEventListener("focusin", () => addCompletion().catch(() => {}), { once: true });
    document.addEventListener("keydown", (event) => this.#undoFromAnywhere(event));
  }

  get text(): string | undefined {
    return this.contains(this.#view.dom) ? this.#view.state.doc.toString() : undefined;
  }

  /** Whether a paste would take the place of all the text. */
  isAllSelected(): boolean {
    const { doc, selection } = this.#view.state;
    return !(doc.sliceString(0, selection.main.from) + doc.sliceString(selection.main.to)).trim();
  }

  /** Replaces only what differs, so that the caret and the scroll position stay. */
  setText(text: string, step: "new" | "joined" | "tab", buffer: number, file: string): void {
    const { state } = this.#view;
    const old = state.doc.toString();
    const left = state.field(currentBuffer);
    const reopens = buffer !== left.id;
    if (old === text && !reopens) return;
    this.#carets.set(left.file, state.selection.main.head);
    const caret = file === left.file ? undefined : Math.min(this.#carets.get(file) ?? 0, text.length);
    const shortest = Math.min(old.length, text.length);
    let from = 0;
    let tail = 0;
    while (from < shortest && old[from] === text[from]) from++;
    while (tail < shortest - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const wholly = reopens || text.length - tail - from > 400;
    this.#view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      effects: reopens ? setBuffer.of({ id: buffer, file, isTabChange: step === "tab" }) : [],
      selection: caret === undefined ? undefined : { anchor: caret },
      annotations:
        step === "joined" ? [fromPage.of(true)] : [fromPage.of(false), isolateHistory.of(reopens ? "full" : "before")],
    });
    this.#scrollTo(caret ?? (wholly ? from : text.length - tail));
  }

  annotate(tokens: Uint32Array, problems: Problem[]): void {
    this.#marks.tokens = tokens;
    this.#marks.problems = problems;
    this.#marks.show(this.#view);
  }

  markLines(lines: MarkedLines): void {
    const { current } = lines;
    const { doc } = this.#view.state;
    const moved = current !== this.#marks.lines.current;
    this.#marks.lines = lines;
    this.#marks.show(this.#view);
    if (moved && current && current <= doc.lines) this.#scrollTo(doc.line(current).from);
  }

  reveal(from: number, to: number): void {
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    // On a phone the editor may be off the screen, where CodeMirror does not scroll.
    this.scrollIntoView({ block: "nearest" });
    this.#view.focus();
  }

  undo(): void {
    this.#travel(undo);
  }

  redo(): void {
    this.#travel(redo);
  }

  /** A change of tab changes no text, so an undo or a redo goes on to the next step that does. */
  #travel(command: typeof undo): void {
    if (this.#intercept(command === undo)) return;
    for (;;) {
      const before = this.#view.state.field(currentBuffer);
      if (!command(this.#view)) return;
      const after = this.#view.state.field(currentBuffer);
      if (after === before || !after.isTabChange) return;
    }
  }

  #historyKeys(): KeyBinding[] {
    return historyKeymap.map(({ run, ...keys }) => ({
      ...keys,
      run: run === undo || run === redo ? () => (this.#travel(run as typeof undo), true) : run,
    }));
  }

  /** Scrolls the editor alone: on a phone, the page must stay under the finger that is drawing. */
  #scrollTo(position: number): void {
    this.#view.requestMeasure({
      read: (view) =>
        [view.lineBlockAt(Math.min(position, view.state.doc.length)), view.scrollDOM.clientHeight] as const,
      write: ([{ top, bottom }, height], { scrollDOM }) => {
        scrollDOM.scrollTop = Math.min(top, Math.max(scrollDOM.scrollTop, bottom + 12 - height));
      },
    });
  }

  #undoFromAnywhere(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const ownsUndo = "textarea, [contenteditable], input:not([type], [data-script-undo]), [type=text], [type=search]";
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    if (event.target instanceof Element && event.target.matches(ownsUndo)) return;
    // Behind most dialogs, the change would go unseen.
    if (document.querySelector("dialog[open]:not(:has([data-script-undo]))")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) this.redo();
    else this.undo();
  }
}

customElements.define("script-editor", ScriptEditor);
