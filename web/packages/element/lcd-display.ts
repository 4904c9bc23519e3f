// <lcd-display>. docs/embedding.md lists its attributes.
import { ReaderPanel } from "./reader-panel.ts";
import { make, prefersReducedMotion, windowOf } from "./dom.ts";
import { Glass } from "./glass.ts";
import styles from "./lcd-display.css";
import { Lcd } from "./lcdlab.ts";
import { memoryView } from "./memory.ts";
import { Player } from "./player.ts";
import { POSTER, fetchScript, forModule, fragment, ownScript } from "./source.ts";
import { load, memory } from "./wasm.ts";

export * from "./lcdlab.ts";

const SOURCES = ["module", "text", "src", "autoplay", "step", "editable"];
const LOOKS = ["glass", "dark", "contrast", "paper", "ink"];
const PARTS = ["loop", "controls", "memory", "console", "problems", "playground"];

// A constructed sheet needs no `style-src` in a Content-Security-Policy, but it serves only one document.
const sheets = new WeakMap<Document, CSSStyleSheet>();

function sheetFor(node: Element): CSSStyleSheet {
  let sheet = sheets.get(node.ownerDocument);
  if (!sheet) {
    sheets.set(node.ownerDocument, (sheet = new (windowOf(node).CSSStyleSheet)()));
    sheet.replaceSync(styles);
  }
  return sheet;
}

const messageOf = (reason: unknown): string => (reason instanceof Error ? reason.message : String(reason));

// A server that renders pages has no DOM.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? EventTarget;

export class LcdDisplay extends Base {
  static readonly observedAttributes = [...SOURCES, ...LOOKS, ...PARTS];

  #poster = make("slot", { name: "poster" });
  #glass = new Glass();
  #player = new Player(
    () => this.#changed(),
    (act) => this.#whenAwake(act),
  );
  #panel = new ReaderPanel(() => this.#whenAwake(() => this.#run()));
  #memory = make("div", { part: "memory" });
  #reveal = make("button");
  #link = make("a", { part: "link", target: "_blank" }, "Open in the playground");
  #error = make("p", { part: "error", role: "alert" });
  #visibility: IntersectionObserver | undefined;
  #lcd: Lcd | undefined;
  /** Whether `#lcd` is ours to free: nobody else has been given it. */
  #ownsLcd = false;
  /** The script and the attributes that the poster is a picture of. */
  #pictured: string | undefined;
  /** Whether a poster will no longer do. */
  #isWanted = false;
  #isLoading = false;
  #hasFailed = false;
  /** A `step` that was set before the script had run, as frameworks do. It stands for the attribute. */
  #step: number | undefined;
  #loads = 0;
  #ready: Promise<void> = Promise.resolve();
  #stale = false;
  /** A driver may call a thousand times in a row, and they cost one drawing. */
  #redraw = (): void => {
    if (this.#stale) return;
    this.#stale = true;
    queueMicrotask(() => {
      this.#stale = false;
      this.#changed();
    });
  };

  constructor() {
    super();
    const { editor, console, tasks, problems, reset } = this.#panel;
    const root = this.attachShadow({ mode: "open" });
    root.append(this.#poster, this.#glass.element, this.#player.element, editor, console, tasks, this.#error);
    root.append(problems, this.#memory, make("footer", {}, this.#reveal, reset, this.#link));
    new MutationObserver(() => this.#reload()).observe(this, { childList: true, characterData: true, subtree: true });
    for (const reach of ["focusin", "pointerdown", "click"]) this.addEventListener(reach, () => this.wake());
    this.#arrange();
    this.#reload();
  }

  /** Settles when the script has been loaded and shown, or its error or its poster has. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /** The module on show. Drive it, or put another here, and the element follows. */
  get lcd(): Lcd | undefined {
    this.#ownsLcd = false;
    return this.#lcd;
  }

  set lcd(lcd: Lcd | undefined) {
    this.#loads++;
    this.#isLoading = false;
    this.#panel.original = "";
    this.#take(lcd, "");
  }

  /** How many of the script's bus steps have been done. */
  get step(): number {
    return this.#lcd ? this.#player.step : this.#firstStep() || 0;
  }

  set step(step: number) {
    const count = Number(step ?? Infinity);
    if (this.#isLoading || !this.#lcd || this.#step !== undefined) this.#step = count;
    if (this.#lcd) this.#player.seek(count);
    else this.#reload();
  }

  /** Puts the live module in its poster's place, or tries again if it could not be loaded. */
  wake(): Promise<void> {
    const isDue = this.#hasFailed || (!this.#isWanted && !this.#lcd);
    this.#isWanted = true;
    if (isDue) this.#reload();
    return this.#ready;
  }

  play(): void {
    this.#whenAwake(() => this.#player.play(true));
  }

  pause(): void {
    if (this.#lcd || this.#isWanted) this.#whenAwake(() => this.#player.play(false));
  }

  /** @internal */
  connectedCallback(): void {
    // What was set before the element was defined hides its accessors.
    for (const name of ["step", "lcd"] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const early = { [name]: this[name] };
      Reflect.deleteProperty(this, name);
      Object.assign(this, early);
    }
    // It may have come from another document, whose sheet and observers are of no use here.
    this.shadowRoot!.adoptedStyleSheets = [sheetFor(this)];
    this.#glass.connect();
    this.#visibility?.disconnect();
    this.#visibility = new (windowOf(this).IntersectionObserver)((entries) => {
      const { isIntersecting } = entries.at(-1)!;
      this.#glass.visible = this.#player.visible = isIntersecting;
      if (isIntersecting && (this.#hasFailed || this.#autoplays())) void this.wake();
    });
    this.#visibility.observe(this);
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    if (name === "step") this.#step = undefined;
    if (SOURCES.includes(name) || (!this.#lcd && LOOKS.includes(name))) this.#reload();
    else this.#arrange();
  }

  #firstStep(): number {
    return this.#step ?? Number.parseInt(this.getAttribute("step") ?? "");
  }

  #autoplays(): boolean {
    return this.hasAttribute("autoplay") && !prefersReducedMotion();
  }

  #whenAwake(act: () => void): void {
    if (this.#lcd) act();
    else void this.wake().then(() => memory && act());
  }

  /** Whether there is a poster, and nothing has changed that it shows. */
  #posterWillDo(): boolean {
    if (this.#isWanted || this.#lcd || !this.querySelector(POSTER)) return false;
    const attributes = [...SOURCES, ...LOOKS].map((name) => this.getAttribute(name));
    const now = JSON.stringify([ownScript(this), this.#step, attributes]);
    return now === (this.#pictured ??= now);
  }

  /** Several changes in a row cost one run. */
  #reload(): void {
    const turn = ++this.#loads;
    const isLatest = (): boolean => turn === this.#loads;
    this.#isLoading = true;
    this.#hasFailed = false;
    this.#ready = (async () => {
      try {
        // The page's parser may have yet to come to the poster.
        const page = this.ownerDocument;
        await (page.readyState === "loading" &&
          new Promise((resolve) => page.addEventListener("readystatechange", resolve, { once: true })));
        if (!isLatest()) return await this.#newerLoad();
        const src = this.getAttribute("src");
        if (!src) this.#panel.original = ownScript(this);
        if (this.#posterWillDo()) {
          this.#panel.report(undefined);
          return this.#arrange();
        }
        const [script] = await Promise.all([src && fetchScript(src), memory ?? load()]);
        if (!isLatest()) return await this.#newerLoad();
        if (src) this.#panel.original = script ?? "";
        this.#run();
        const step = this.#firstStep();
        if (step >= 0) this.#player.seek(step);
        if (this.#autoplays()) this.#player.play(true);
      } catch (reason) {
        if (!isLatest()) return;
        this.#hasFailed = true;
        this.#take(undefined, messageOf(reason));
      } finally {
        if (isLatest()) this.#isLoading = false;
      }
    })();
  }

  /** The load that has taken an earlier one's place, if one has. */
  #newerLoad(): Promise<void> | undefined {
    return this.#isLoading ? this.#ready : undefined;
  }

  #run(): void {
    const panel = this.#panel;
    const module = this.getAttribute("module") ?? "";
    const isExercise = this.hasAttribute("editable");
    panel.takeLines(module, isExercise);
    try {
      const lcd = new Lcd(panel.script, module, isExercise);
      panel.report(lcd.machine.problems());
      this.#take(lcd, "", true);
    } catch (reason) {
      panel.report(undefined);
      // While the reader is in the middle of a line, the last good picture stays.
      if (panel.isEdited) this.#showError(messageOf(reason));
      else this.#take(undefined, messageOf(reason));
    }
  }

  #take(lcd: Lcd | undefined, error: string, own = false): void {
    const old = this.#lcd;
    const ownedOld = this.#ownsLcd;
    old?.removeEventListener("change", this.#redraw);
    lcd?.addEventListener("change", this.#redraw);
    this.#lcd = lcd;
    this.#ownsLcd = own;
    this.#player.machine = own ? lcd?.machine : undefined;
    this.#showError(error);
    if (ownedOld) old?.machine.free();
  }

  #showError(error: string): void {
    this.#error.textContent = error.replaceAll("`", "");
    this.#arrange();
    this.#announce();
  }

  #arrange(): void {
    const panel = this.#panel;
    const error = this.#error.textContent;
    const isPictured = !this.#lcd && Boolean(this.querySelector(POSTER)) && (!error || this.#hasFailed);
    const has = (name: string): boolean => this.hasAttribute(name) && (isPictured || Boolean(this.#lcd));
    const notInPoster = ["memory", "problems"].filter((name) => isPictured && has(name)).join(" and ");
    this.#poster.className = isPictured ? "" : "replaced";
    this.#error.hidden = !error;
    this.#glass.element.hidden = !this.#lcd;
    this.#player.element.hidden = !has("controls");
    this.#player.loop = has("loop");
    panel.editor.hidden = panel.tasks.hidden = !this.hasAttribute("editable");
    panel.console.hidden = !has("console") || (!isPictured && !panel.script && !this.#ownsLcd);
    panel.reset.hidden = panel.editor.hidden && panel.console.hidden;
    panel.problems.hidden = !has("problems");
    this.#memory.hidden = !this.#lcd || !has("memory");
    this.#reveal.hidden = !notInPoster && !this.#hasFailed;
    this.#reveal.textContent = this.#hasFailed ? "Try again" : `Show the ${notInPoster}`;
    this.#link.hidden = !has("playground") || !panel.script;
    if (!this.#link.hidden) {
      const script = panel.script;
      const base = this.getAttribute("playground") || import.meta.url.replace(/embed\/[^/]*$/, "");
      void fragment(forModule(script, this.getAttribute("module") ?? "")).then(
        (hash) => script === panel.script && (this.#link.href = base + hash),
      );
    }
    this.#draw();
  }

  #changed(): void {
    this.#draw();
    this.#announce();
  }

  #announce(): void {
    const detail = { script: this.#panel.script, step: this.step, solved: this.#panel.isSolved };
    this.dispatchEvent(new CustomEvent("change", { bubbles: true, detail }));
  }

  #draw(): void {
    const lcd = this.#lcd;
    if (!lcd) return this.#glass.clear();
    const contrast = Number.parseInt(this.getAttribute("contrast") ?? "");
    this.#glass.show(lcd.machine, {
      glass: this.hasAttribute("glass"),
      lit: !this.hasAttribute("dark"),
      contrast: contrast >= 0 ? Math.min(contrast, 100) : 50,
      paper: this.getAttribute("paper") ?? "",
      ink: this.getAttribute("ink") ?? "",
    });
    if (!this.#memory.hidden) this.#memory.replaceChildren(...memoryView(lcd.machine.memory()));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "lcd-display": LcdDisplay;
  }
}

if (globalThis.customElements && !customElements.get("lcd-display")) customElements.define("lcd-display", LcdDisplay);
