// The editor's colours, underlines and marked lines, for the text that is in view.
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";

export interface Problem {
  from: number;
  to: number;
  severity: "error" | "warning" | "note";
  message: string;
}

export interface MarkedLines {
  /** The line of the timeline's step. */
  current?: number;
  /** The line that wrote what the pointer is on. */
  linked?: number;
}

/** `RangeSet.eq` overlooks marks. */
function same(first: DecorationSet, second: DecorationSet): boolean {
  const a = first.iter();
  const b = second.iter();
  for (; a.value && b.value; a.next(), b.next()) {
    if (a.from !== b.from || a.to !== b.to || !a.value.eq(b.value)) return false;
  }
  return a.value === b.value;
}

export class Marks {
  /** From, to and the index of its kind, for each token in order. */
  tokens: Uint32Array = new Uint32Array();
  problems: Problem[] = [];
  lines: MarkedLines = {};
  #tokenMarks: Decoration[];
  #shown = Decoration.none;

  readonly extension = ViewPlugin.define(() => ({ update: (update: ViewUpdate) => this.#follow(update) }), {
    decorations: () => this.#shown,
  });

  constructor(tokenKinds: string[]) {
    // A word that is being typed grows at its end; quoted text grows inside.
    this.#tokenMarks = tokenKinds.map((kind) =>
      Decoration.mark({ class: `token-${kind}`, inclusiveEnd: kind !== "text" }),
    );
  }

  /** Marks that have moved with the text are usually right already, and a redraw costs a layout. */
  show(view: EditorView): void {
    const marks = this.#build(view);
    if (same(marks, this.#shown)) return;
    this.#shown = marks;
    view.dispatch();
  }

  #follow({ docChanged, viewportChanged, changes, view }: ViewUpdate): void {
    if (docChanged) this.#shown = this.#shown.map(changes);
    else if (viewportChanged) this.#shown = this.#build(view);
  }

  #build({ state: { doc }, viewport }: EditorView): DecorationSet {
    const all = this.tokens;
    const marks = [];
    for (let index = 0; index < all.length; index += 3) {
      const from = all[index]!;
      const to = Math.min(all[index + 1]!, doc.length);
      if (from > viewport.to) break;
      if (to >= viewport.from && to > from) marks.push(this.#tokenMarks[all[index + 2]!]!.range(from, to));
    }
    for (const { from, to, severity, message } of this.problems) {
      // What is missing has no width, so the character before it is marked.
      const start = Math.max(0, Math.min(from, to - 1));
      const end = Math.min(to, doc.length);
      if (start < end)
        marks.push(Decoration.mark({ class: `problem ${severity}`, attributes: { title: message } }).range(start, end));
    }
    for (const kind of ["current", "linked"] as const) {
      const line = this.lines[kind];
      if (line && line <= doc.lines) marks.push(Decoration.line({ class: `line-${kind}` }).range(doc.line(line).from));
    }
    return Decoration.set(marks, true);
  }
}
