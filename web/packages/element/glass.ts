// One element's board and dots. It does no work unless it is on screen and something is changing.
import { Display, type Appearance, type BoardPicture, type Machine } from "lcdlab-wasm-element";
import { prefersReducedMotion, windowOf } from "./dom.ts";
import { memory } from "./wasm.ts";

/** A time in which every dot has settled. */
const SETTLING_TIME = 1e6;

// The SVG comes from our own wasm, and holds none of the author's text.
const policy = (
  globalThis as { trustedTypes?: { createPolicy(name: string, rules: object): { createHTML(html: string): string } } }
).trustedTypes?.createPolicy("lcd-display", { createHTML: (html: string) => html });

export class Glass {
  readonly element = document.createElement("div");
  #board = this.element.appendChild(document.createElement("div"));
  #canvas = this.element.appendChild(document.createElement("canvas"));
  #context = this.#canvas.getContext("2d")!;
  /** A view of the painter's pixels, which holds until they move or the wasm's memory grows. */
  #image: ImageData | undefined;
  #display: Display | undefined;
  #source: { machine: Machine; appearance: Appearance } | undefined;
  #drawn: BoardPicture | undefined;
  #visible = false;
  #width = 0;
  #filled = false;
  #frame = 0;
  #blinker = 0;
  #resizes: ResizeObserver | undefined;

  constructor() {
    this.element.part.add("module");
    this.#canvas.setAttribute("role", "img");
  }

  /** Each time that it comes into a document. */
  connect(): void {
    this.#frame = 0;
    this.#resizes?.disconnect();
    const resized = (): void => {
      this.#width = this.#canvas.getBoundingClientRect().width * devicePixelRatio;
      this.#paint();
    };
    const observer = (this.#resizes = new (windowOf(this.element).ResizeObserver)(resized));
    try {
      // This box changes with the zoom too. Safari does not have it.
      observer.observe(this.#canvas, { box: "device-pixel-content-box" });
    } catch {
      observer.observe(this.#canvas);
    }
  }

  show(machine: Machine, appearance: Appearance): void {
    this.#source = { machine, appearance };
    this.#canvas.setAttribute("aria-label", machine.label());
    this.#update();
  }

  /** Lets go of the machine, and stops. */
  clear(): void {
    this.#source = undefined;
    this.#update();
  }

  set visible(visible: boolean) {
    this.#visible = visible;
    this.#update(true);
  }

  #update(atOnce = false): void {
    const period = this.#visible ? this.#source?.machine.blink() : undefined;
    if (period) {
      this.#blinker ||= window.setInterval(() => {
        this.#filled = !this.#filled;
        this.#update();
      }, period);
    } else if (this.#blinker) {
      clearInterval(this.#blinker);
      this.#blinker = 0;
      this.#filled = false;
    }
    if (!this.#source) return;
    this.#display ??= new Display();
    const board = this.#display.show(this.#source.machine, this.#source.appearance, this.#filled);
    if (board) this.#drawBoard(board);
    if (atOnce || !this.#visible || prefersReducedMotion()) {
      this.#display.advance(SETTLING_TIME);
      this.#paint();
    } else if (!this.#frame) {
      this.#animate();
    }
  }

  #drawBoard(board: BoardPicture): void {
    const { svg, glassWidth, glassHeight } = board;
    this.#drawn = board;
    this.#board.innerHTML = policy?.createHTML(svg) ?? svg;
    const { width, height } = this.#board.querySelector("svg")!.viewBox.baseVal;
    this.#canvas.style.width = `${(glassWidth / width) * 100}%`;
    this.#canvas.style.height = `${(glassHeight / height) * 100}%`;
  }

  #animate(last?: number): void {
    this.#frame = windowOf(this.element).requestAnimationFrame((now) => {
      this.#frame = 0;
      if (this.#display!.advance(last ? now - last : 16)) this.#animate(now);
      this.#paint();
    });
  }

  #paint(): void {
    const display = this.#display;
    const width = Math.min(Math.round(this.#width), 4096);
    if (!display || !this.#drawn || !this.#visible || width < 1) return;
    const height = Math.ceil((width * this.#drawn.glassHeight) / this.#drawn.glassWidth - 0.49) || 1;
    const start = display.paint(width, height);
    if (this.#image?.data.byteOffset !== start || this.#image.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(
        new Uint8ClampedArray(memory!.buffer as ArrayBuffer, start, width * height * 4),
        width,
      );
      Object.assign(this.#canvas, { width, height });
    }
    this.#context.putImageData(this.#image, 0, 0);
  }
}
