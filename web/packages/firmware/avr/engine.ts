// Runs an AVR's program on avr8js.
import * as avr from "avr8js";
import type { Circuit, Failure, Memories } from "lcdlab-wasm-firmware";
import { SECOND, type Engine, type LoadedProgram, type SerialAndAnalogue } from "../engine.ts";
import { chipNamed, type Chip } from "./chips.ts";
import { connectPorts } from "./ports.ts";
import { setTraps, type Trapped } from "./traps.ts";
import { connectTwi } from "./twi.ts";

const VOLTS = 5;
/** The stack is looked at this often: before it can grow from the end of RAM into its own pointer. */
const STRIDE_CYCLES = 128;
/** How soon a sleeping chip sees an interrupt. */
const NAP_CYCLES = 8;
const MAX_STACK_BYTES = 256;
const SMCR = 0x53;
const JUMP_TO_ITSELF = 0xcfff;

const hex = (address: number): string => address.toString(16).toUpperCase().padStart(4, "0");

class Avr implements Engine {
  hasEnded = false;
  failure: Failure | undefined;
  readonly sampleInputs: () => void;
  readonly #cpu: avr.CPU;
  readonly #clock: avr.AVRClock;
  readonly #serial: avr.AVRUSART;
  readonly #watchdog: avr.AVRWatchdog;
  /** While the chip sleeps, the address after its SLEEP. An interrupt leaves that, and so wakes it. */
  #sleepsAt: number | undefined;
  /** The cycle at which the instructions under way stop. A trap brings it forward. */
  #stopCycle = 0;

  constructor(
    private readonly chip: Chip,
    private readonly trapped: Trapped,
    memories: { flash: Uint8Array; eeprom: Uint8Array; hertz: number },
    circuit: Circuit,
    private readonly io: SerialAndAnalogue,
    private readonly start: number,
  ) {
    const { flash, eeprom, hertz } = memories;
    const cpu = (this.#cpu = new avr.CPU(trapped.words, chip.ram[1] + 1 - 0x100));
    Object.assign(cpu, { progBytes: flash });
    this.#clock = new avr.AVRClock(cpu, hertz);
    const clock = { now: () => this.time, nanosecondsPerCycle: () => SECOND / this.#clock.frequency };
    circuit.setProcessor({
      counter: () => cpu.pc,
      stack: () => cpu.data.subarray(cpu.SP + 1, cpu.SP + 1 + MAX_STACK_BYTES),
    });
    this.sampleInputs = connectPorts(cpu, chip, circuit, clock);
    connectTwi(cpu, chip, circuit, clock);

    const backend = new avr.EEPROMMemoryBackend(chip.eepromBytes);
    backend.memory.set(eeprom.subarray(0, chip.eepromBytes));
    // These do their work through the hooks that they give the CPU.
    void [new avr.AVREEPROM(cpu, backend, chip.eeprom), new avr.AVRSPI(cpu, chip.spi, hertz)];
    void chip.timers.map((config) => new avr.AVRTimer(cpu, config));
    this.#serial = chip.usarts.map((config) => new avr.AVRUSART(cpu, config, hertz))[0]!;
    this.#serial.onByteTransmit = (byte) => io.print(byte);
    this.#serial.onRxComplete = () => this.#receive();

    const adc = new avr.AVRADC(cpu, chip.adc);
    const convert = adc.onADCRead;
    adc.onADCRead = (input) => {
      if (input.type === avr.ADCMuxInputType.SingleEnded) {
        adc.channelValues[input.channel] = io.analogue(`A${input.channel}`) * VOLTS;
      }
      convert(input);
    };

    this.#watchdog = new avr.AVRWatchdog(cpu, chip.watchdog, this.#clock);
    cpu.onWatchdogReset = () => this.#trap();
  }

  get time(): number {
    return this.start + this.#clock.timeNanos;
  }

  #receive(): void {
    const { typed } = this.io;
    if (typed.length > 0 && this.#serial.writeByte(typed[0]!)) typed.shift();
  }

  #crash(what: string, help: string): void {
    this.failure = { message: `The program has crashed: ${what}.`, help, time: this.time, isError: true };
    this.hasEnded = true;
    this.#stopCycle = 0;
  }

  #trap(): void {
    const cpu = this.#cpu;
    const trap = this.trapped.trapAt(cpu.pc);
    if (trap === "erased") {
      const help = "Look for a wild function pointer, or an array on the stack that is overrun.";
      this.#crash(`it has jumped to address ${hex(cpu.pc * 2)}, where there is no code`, help);
    } else if (trap === "no handler") {
      const help = "A real chip starts again each time. Write the ISR, or leave that interrupt off.";
      this.#crash("an interrupt that it has enabled has no handler", help);
    } else if (trap === undefined) {
      this.#watchdog.resetWatchdog();
    } else if (cpu.data[SMCR]! & 1) {
      this.#sleepsAt = cpu.pc + 1;
      this.#stopCycle = 0;
    }
  }

  #execute(end: number): void {
    const cpu = this.#cpu;
    this.#stopCycle = Math.min(end, cpu.cycles + STRIDE_CYCLES);
    while (cpu.cycles < this.#stopCycle) {
      avr.avrInstruction(cpu);
      cpu.tick();
    }
    const { ram } = this.chip;
    if (cpu.SP < ram[0] - 1 || cpu.SP > ram[1]) {
      const help = "Look for a recursion without end, or for large local arrays.";
      this.#crash("its stack has left the RAM", help);
    }
  }

  #sleep(end: number): void {
    const cpu = this.#cpu;
    for (; cpu.pc === this.#sleepsAt && cpu.cycles < end; cpu.cycles += NAP_CYCLES) cpu.tick();
    if (cpu.pc !== this.#sleepsAt) this.#sleepsAt = undefined;
  }

  runUntil(time: number): void {
    const cpu = this.#cpu;
    const end = cpu.cycles + Math.ceil(((time - this.time) * this.#clock.frequency) / SECOND);
    this.#receive();
    while (cpu.cycles < end && !this.hasEnded) {
      if (this.#sleepsAt === undefined) this.#execute(end);
      else this.#sleep(end);
    }
    const isStill = cpu.pc === this.#sleepsAt || cpu.progMem[cpu.pc] === JUMP_TO_ITSELF;
    this.hasEnded ||= isStill && !cpu.interruptsEnabled && !this.#watchdog.enabled;
  }
}

export function load({ chip: name, flash: written, eeprom }: Memories, circuit: Circuit, hertz: number): LoadedProgram {
  const chip = chipNamed(name);
  const flash = new Uint8Array(chip.flashBytes).fill(0xff);
  flash.set(written);
  const trapped = setTraps(flash);
  return {
    name: `${name} at ${hertz / 1e6} MHz`,
    volts: VOLTS,
    start: async (io, time) => new Avr(chip, trapped, { flash, eeprom, hertz }, circuit, io, time),
  };
}
