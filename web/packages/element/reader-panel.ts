// What the reader types into, and what it is told: the script, its tasks, the console and the problems.
import { reply, type Problem } from "lcdlab-wasm-element";
import { make } from "./dom.ts";
import { forModule } from "./source.ts";

const HINT = 'Instruction bytes, or a statement such as data "Hi".';
const TASK = /(?:^|;)\s*expect\s+row\s+(\d+)\s+(["“].*["”])/i;
const LAST_TASKS = /(?:^[ \t]*expect\s.*\s*)*(?![^])/im;

export class ReaderPanel {
  readonly editor = make("textarea", { part: "editor", ariaLabel: "Script", spellcheck: false, autocapitalize: "off" });
  readonly tasks = make("ul", { part: "tasks", ariaLabel: "Tasks", ariaLive: "polite" });
  readonly problems = make("ul", { part: "problems", ariaLabel: "Problems" });
  readonly reset = make("button", { part: "reset" }, "Reset");
  #input = make("input", { ariaLabel: "Console", placeholder: "38 0C 01", spellcheck: false, autocapitalize: "off" });
  #send = make("button", {}, "Send");
  #caption = make("output", {}, HINT);
  readonly console = make("div", { part: "console" }, this.#input, this.#send, this.#caption);
  /** Whether there are tasks, and all are met. */
  isSolved = false;
  /** The author's script. */
  #original = "";
  /** What the reader has made of it. */
  #edited: string | undefined;
  /** Lines that were sent before the wasm came. */
  #waiting: string[] = [];

  constructor(changed: () => void) {
    const send = (): void => {
      if (this.#input.value.trim()) this.#waiting.push(this.#input.value);
      this.#input.value = "";
      changed();
    };
    this.#send.addEventListener("click", send);
    this.#input.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && send());
    this.editor.addEventListener("input", () => {
      this.#edited = this.editor.value;
      changed();
    });
    this.reset.addEventListener("click", () => {
      this.#edited = undefined;
      this.#waiting = [];
      this.#caption.value = HINT;
      this.#input.value = "";
      this.original = this.#original;
      changed();
    });
  }

  get script(): string {
    return this.#edited ?? this.#original;
  }

  get isEdited(): boolean {
    return this.#edited !== undefined;
  }

  /** Another script replaces the reader's, unless that was typed while there was none. */
  set original(script: string) {
    if (this.#original && script !== this.#original) this.#edited = undefined;
    this.#original = script;
    if (this.isEdited) return;
    this.editor.value = script;
    this.editor.rows = Math.max(3, Math.min(script.split("\n").length + 1, 14));
  }

  /** Adds the console's lines to the script, ahead of the `expect`s that end it. */
  takeLines(module: string, hasTasks: boolean): void {
    for (const typed of this.#waiting.splice(0)) {
      const at = hasTasks ? this.script.search(LAST_TASKS) : this.script.length;
      const head = this.script.slice(0, at).replace(/([^\n])$/, "$1\n");
      const { line, caption } = reply(forModule(head, module), typed);
      this.#caption.value = caption;
      if (line) this.editor.value = this.#edited = `${head}${line}\n${this.script.slice(at)}`;
      else this.#input.value ||= typed;
    }
  }

  /** `found` is undefined if the script has not run. */
  report(found: Problem[] | undefined): void {
    const tasks = this.script.split("\n").flatMap((text, index) => {
      const [, row, wanted] = TASK.exec(text.replace(/^\s*(\/\/|#).*/, "")) ?? [];
      const isMet = found?.every(({ line, isUnmetExpect }) => !isUnmetExpect || line !== index + 1);
      const words = `${isMet ? "✓ Done: row" : "To do: row"} ${row} shows ${wanted}`;
      return row ? make("li", { className: isMet ? "met" : "" }, words) : [];
    });
    this.isSolved = tasks.length > 0 && tasks.every((task) => task.className);
    // A screen reader would read the same list out again.
    if (tasks.map((task) => task.textContent).join("") !== this.tasks.textContent) this.tasks.replaceChildren(...tasks);
    const problems = (found ?? [])
      .filter(({ isUnmetExpect }) => !isUnmetExpect)
      .map(({ line, text, isNote }) => make("li", { className: isNote ? "" : "warning" }, `Line ${line}: ${text}`));
    if (found && !problems.length) problems.push(make("li", {}, "No problems found."));
    this.problems.replaceChildren(...problems);
  }
}
