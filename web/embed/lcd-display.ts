// <lcd-display>. docs/embedding.md lists its attributes.
import { Glass } from "./glass.ts";
import styles from "./lcd-display.css";
import { Lcd } from "./lcdlab.ts";
import { describe } from "./memory.ts";
import { Player } from "./player.ts";
import { load, memory } from "./wasm.ts";

export * from "./lcdlab.ts";

// A constructed sheet needs no `style-src` in a Content-Security-Policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

const SOURCES = ["module", "text", "src", "autoplay", "step"];

/** `text` is taken as it stands, but for `\n` and `\xNN`. */
function printing(text: string): string {
  return `init;print"${text.replace(/["{]|\\(?!n|x[\da-f]{2})/gi, "\\$&").replace(/\r?\n/g, "\\n")}"`;
}

async function fetchScript(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url}: ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0]).decode(bytes);
}

async function fragment(script: string): Promise<string> {
  const packed = await new Response(
    new Blob([script]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export class LcdDisplay extends HTMLElement {
  static readonly observedAttributes = [
    ...SOURCES,
    "loop",
    "controls",
    "memory",
    "glass",
    "dark",
    "contrast",
    "paper",
    "ink",
    "playground",
  ];

  #glass = new Glass();
  #player = new Player(() => this.#draw());
  #memory = document.createElement("pre");
  #link = Object.assign(document.createElement("a"), { textContent: "Open in the playground", target: "_blank" });
  #error = Object.assign(document.createElement("p"), { role: "alert" });
  #lcd: Lcd | undefined;
  /** Whether `#lcd` is ours to free: nobody else has been given it. */
  #private = false;
  #script = "";
  #loads = 0;
  #ready: Promise<void> = Promise.resolve();
  #stale = false;
  /** A driver may call a thousand times in a row, and they cost one drawing. */
  #redraw = (): void => {
    if (this.#stale) return;
    this.#stale = true;
    queueMicrotask(() => {
      this.#stale = false;
      this.#draw();
    });
  };

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    this.#memory.part.add("memory");
    this.#link.part.add("link");
    this.#error.part.add("error");
    root.append(this.#glass.element, this.#player.element, this.#memory, this.#link, this.#error);
    new MutationObserver(() => this.#reload()).observe(this, { childList: true, characterData: true, subtree: true });
    new IntersectionObserver((entries) => {
      this.#glass.visible = this.#player.visible = entries.at(-1)!.isIntersecting;
    }).observe(this);
    this.#take(undefined, "");
    this.#reload();
  }

  /** Settles when the script has been loaded and shown, or its error has. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /** The module on show. Drive it, or put another here, and the element follows. */
  get lcd(): Lcd | undefined {
    this.#private = false;
    return this.#lcd;
  }

  set lcd(lcd: Lcd | undefined) {
    this.#loads++;
    this.#script = "";
    this.#take(lcd, "");
  }

  /** How many of the script's bus steps have been done. */
  get step(): number {
    return this.#player.step;
  }

  set step(step: number) {
    this.#player.seek(step);
  }

  play(): void {
    this.#player.play(true);
  }

  pause(): void {
    this.#player.play(false);
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    if (SOURCES.includes(name)) this.#reload();
    else this.#arrange();
  }

  /** Several changes in a row cost one run. */
  #reload(): void {
    const turn = ++this.#loads;
    this.#ready = (async () => {
      try {
        await (memory ? undefined : load());
        if (turn !== this.#loads) return;
        const [text, src] = [this.getAttribute("text"), this.getAttribute("src")];
        const script = src ? await fetchScript(src) : text === null ? this.textContent : printing(text);
        if (turn === this.#loads) this.#run(script);
      } catch (error) {
        if (turn === this.#loads) this.#take(undefined, error instanceof Error ? error.message : String(error));
      }
    })();
  }

  #run(script: string): void {
    const module = this.getAttribute("module") ?? "";
    const lcd = new Lcd(script, module);
    this.#script = module ? `module ${module}\n${script.replace(/^\s*module\s+[^\s;]+/gim, "")}` : script;
    this.#take(lcd, "", true);
    const step = Number.parseInt(this.getAttribute("step") ?? "");
    if (step >= 0) this.step = step;
    if (this.hasAttribute("autoplay") && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.play();
  }

  #take(lcd: Lcd | undefined, error: string, own = false): void {
    const [old, wasPrivate] = [this.#lcd, this.#private];
    old?.removeEventListener("change", this.#redraw);
    lcd?.addEventListener("change", this.#redraw);
    [this.#lcd, this.#private] = [lcd, own];
    this.#player.machine = own ? lcd?.machine : undefined;
    this.#error.textContent = error.replaceAll("`", "");
    this.#arrange();
    if (wasPrivate) old?.machine.free();
  }

  #arrange(): void {
    const shown = (name: string): boolean => Boolean(this.#lcd) && this.hasAttribute(name);
    this.#error.hidden = !this.#error.textContent;
    this.#glass.element.hidden = !this.#lcd;
    this.#player.element.hidden = !shown("controls");
    this.#player.loop = shown("loop");
    this.#memory.hidden = !shown("memory");
    this.#link.hidden = !shown("playground") || !this.#script;
    if (!this.#link.hidden) {
      const [script, base] = [this.#script, this.getAttribute("playground") || new URL("..", import.meta.url).href];
      void fragment(script).then((hash) => script === this.#script && (this.#link.href = base + hash));
    }
    this.#draw();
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
    if (!this.#memory.hidden) this.#memory.textContent = describe(lcd.state);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "lcd-display": LcdDisplay;
  }
}

if (!customElements.get("lcd-display")) customElements.define("lcd-display", LcdDisplay);
