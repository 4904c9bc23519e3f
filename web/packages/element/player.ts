// An element's place in its script: stepping, playing, and the controls for them.
import type { Machine } from "lcdlab-wasm-element";
import { make } from "./dom.ts";

/** How long the end is held before a loop starts again. */
const HOLD_MS = 1000;
/** A run shorter than this would be a mere flash in real time, so it plays step by step. */
const WATCHABLE_NS = 3e8;
const STEP_MS = 140;

export class Player {
  readonly element = make("div", { part: "controls" });
  loop = false;
  #machine: Machine | undefined;
  #moved: () => void;
  #count = 0;
  #length = 0;
  #step = 0;
  #wanted = false;
  #visible = false;
  #timer = 0;
  #toggle: HTMLButtonElement;
  #slider = make("input", { type: "range", ariaLabel: "Timeline", value: 100 });
  #place = make("span");

  /** `whenAwake` does something as soon as there is a machine. */
  constructor(moved: () => void, whenAwake: (act: () => void) => void) {
    this.#moved = moved;
    const button = (className: string, ariaLabel: string, act: () => void): HTMLButtonElement => {
      const made = make("button", { className, ariaLabel, title: ariaLabel });
      made.addEventListener("click", () => whenAwake(act));
      return this.element.appendChild(made);
    };
    button("back", "Step back", () => this.seek(this.#step - 1));
    this.#toggle = button("play", "Play", () => this.play(!this.#wanted));
    button("forward", "Step forward", () => this.seek(this.#step + 1));
    this.#slider.addEventListener("input", () => {
      const part = this.#slider.valueAsNumber / Number(this.#slider.max || 100);
      whenAwake(() => this.seek(Math.round(part * this.#count)));
    });
    this.element.append(this.#slider, this.#place);
  }

  get step(): number {
    return this.#step;
  }

  /** Takes a machine that is at the end of its script, or none. */
  set machine(machine: Machine | undefined) {
    this.#machine = machine;
    this.#count = this.#step = machine?.steps(Infinity) ?? 0;
    this.#length = this.#count && machine!.seek(this.#count);
    this.#slider.max = String(this.#count);
    this.play(false);
  }

  set visible(visible: boolean) {
    this.#visible = visible;
    this.#schedule();
  }

  seek(step: number): void {
    this.play(false);
    this.#go(step);
  }

  play(wanted: boolean): void {
    this.#wanted = wanted && this.#count > 0;
    this.#toggle.ariaLabel = this.#toggle.title = this.#wanted ? "Pause" : "Play";
    this.#toggle.className = this.#wanted ? "pause" : "play";
    if (this.#wanted && this.#step === this.#count) this.#go(0);
    this.#label();
    this.#schedule();
  }

  #go(step: number): void {
    this.#step = Math.max(0, Math.min(step, this.#count));
    if (this.#count) this.#machine!.seek(this.#step);
    this.#label();
    this.#moved();
  }

  #label(): void {
    this.#slider.value = String(this.#step);
    this.#place.textContent = this.#step
      ? `${this.#step}/${this.#count}, line ${this.#machine!.line(this.#step)}`
      : "power-on";
  }

  /** Sleeps until the next step is due, rather than waking for every frame. */
  #schedule(): void {
    clearTimeout(this.#timer);
    const machine = this.#machine;
    if (!machine || !this.#wanted || !this.#visible) return;
    let next = 0;
    let delay = HOLD_MS;
    if (this.#step === this.#count) {
      if (!this.loop) return this.play(false);
    } else if (this.#length < WATCHABLE_NS) {
      next = this.#step + Math.ceil(this.#count / 100);
      delay = STEP_MS;
    } else {
      const due = machine.seek(this.#step + 1);
      const now = machine.seek(this.#step);
      delay = Math.max((due - now) / 1e6, 16);
      next = machine.steps(due + 16e6);
    }
    const advance = (): void => {
      this.#go(next);
      this.#schedule();
    };
    this.#timer = window.setTimeout(advance, Math.min(delay, 2 ** 31 - 1));
  }
}
