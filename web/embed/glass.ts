// One element's board and dots. It does no work unless it is on screen and something is changing.
import { Display, type Machine } from "lcdlab-embed";
import { memory } from "./wasm.ts";

export interface Look {
  glass: boolean;
  lit: boolean;
  contrast: number;
  paper: string;
  ink: string;
}

/** A time in which every dot has settled. */
const AT_ONCE = 1e6;

// The SVG comes from our own wasm, and holds none of the author's text.
const policy = (globalThis as { trustedTypes?: { createPolicy(name: string, rules: object): { createHTML(html: string): string } } })
  .trustedTypes?.createPolicy("lcd-display", { createHTML: (html: string) => html });
const motion = matchMedia("(prefers-reduced-motion: reduce)");
// Asking costs as much as drawing a row of the glass.
let reducedMotion = motion.matches;
motion.addEventListener("change", ({ matches }) => (reducedMotion = matches));

export class Glass {
  readonly element = document.createElement("div");
  #board = this.element.appendChild(document.createElement("div"));
  #canvas = this.element.appendChild(document.createElement("canvas"));
  #context = this.#canvas.getContext("2d")!;
  /** A view of the painter's pixels, which holds until they move or the wasm's memory grows. */
  #image: ImageData | undefined;
  #display: Display | undefined;
  #source: [Machine, Look] | undefined;
  #visible = false;
  #width = 0;
  #filled = false;
  #frame = 0;
  #blinker = 0;

  constructor() {
    this.element.part.add("module");
    this.#canvas.setAttribute("role", "img");
    const resized = (): void => {
      this.#width = this.#canvas.getBoundingClientRect().width * devicePixelRatio;
      this.#paint();
    };
    const observer = new ResizeObserver(resized);
    try {
      // This box changes with the zoom too. Safari does not have it.
      observer.observe(this.#canvas, { box: "device-pixel-content-box" });
    } catch {
      observer.observe(this.#canvas);
    }
  }

  show(machine: Machine, look: Look): void {
    this.#source = [machine, look];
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
    const period = this.#visible ? this.#source?.[0].blink() : 0;
    if (period) {
      this.#blinker ||= window.setInterval(() => ((this.#filled = !this.#filled), this.#update()), period);
    } else if (this.#blinker) {
      clearInterval(this.#blinker);
      this.#blinker = 0;
      this.#filled = false;
    }
    if (!this.#source) return;
    const [machine, { glass, lit, contrast, paper, ink }] = this.#source;
    const svg = (this.#display ??= new Display()).show(machine, this.#filled, glass, lit, contrast, paper, ink);
    if (svg) this.#drawBoard(svg, this.#display);
    if (atOnce || !this.#visible || reducedMotion) {
      this.#display.advance(AT_ONCE);
      this.#paint();
    } else if (!this.#frame) {
      this.#animate(performance.now() - 16);
    }
  }

  #drawBoard(svg: string, display: Display): void {
    this.#board.innerHTML = policy?.createHTML(svg) ?? svg;
    const { width, height } = this.#board.querySelector("svg")!.viewBox.baseVal;
    this.#canvas.style.width = `${(display.side(0) / width) * 100}%`;
    this.#canvas.style.height = `${(display.side(1) / height) * 100}%`;
  }

  #animate(last: number): void {
    this.#frame = requestAnimationFrame((now) => {
      this.#frame = 0;
      if (this.#display!.advance(now - last)) this.#animate(now);
      this.#paint();
    });
  }

  #paint(): void {
    const display = this.#display;
    const width = Math.min(Math.round(this.#width), 4096);
    if (!display || !this.#visible || width < 1) return;
    const height = Math.ceil((width * display.side(1)) / display.side(0) - 0.49) || 1;
    const start = display.paint(width, height);
    if (this.#image?.data.byteOffset !== start || this.#image.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(new Uint8ClampedArray(memory!.buffer as ArrayBuffer, start, width * height * 4), width);
      Object.assign(this.#canvas, { width, height });
    }
    this.#context.putImageData(this.#image, 0, 0);
  }
}
