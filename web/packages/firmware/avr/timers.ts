// avr8js's timers, fitted to chips whose timers share their flags or have a single control register.
// Input capture is not modelled.
import { AVRTimer, type CPU } from "avr8js";
import type { Chip, Timer } from "./chips.ts";

const WATCH_CRYSTAL_HERTZ = 32_768;
/** In the single control register of an 8-bit timer. */
const FOC = 0x80;
const WGM0 = 0x40;
const COM = 0x30;
const WGM1 = 0x08;
const CS = 0x07;
/** FOC1A and FOC1B, where TCCR1A has them. */
const FOC1 = 0x0c;

function splitControl(cpu: CPU, { TCCR, TCCRA, TCCRB, TCCRC, forcesInTCCRA }: Timer): void {
  if (TCCR) {
    cpu.writeHooks[TCCR.address] = (written) => {
      const value = written & TCCR.mask;
      cpu.data[TCCR.address] = value & ~FOC;
      cpu.writeData(TCCRA, ((value & COM) << 2) | (value & WGM1 ? 2 : 0) | (value & WGM0 ? 1 : 0));
      cpu.writeData(TCCRB, value & (FOC | CS));
      return true;
    };
  }
  if (forcesInTCCRA) {
    const control = cpu.writeHooks[TCCRA]!;
    cpu.writeHooks[TCCRA] = (value, old, address, mask) => {
      control(value & ~FOC1, old, address, mask);
      cpu.writeData(TCCRC, (value & FOC1) << 4);
      return true;
    };
  }
}

/** With AS2 set, a timer counts a watch crystal. `dividers` are the ones that it is running with. */
function connectCrystal(cpu: CPU, timer: Timer, dividers: Timer["dividers"], hertz: number): void {
  if (!timer.crystal) return;
  const { ASSR, AS2 } = timer.crystal;
  cpu.writeHooks[ASSR] = (value) => {
    cpu.data[ASSR] = value & AS2;
    const cycles = value & AS2 ? hertz / WATCH_CRYSTAL_HERTZ : 1;
    const scaled = Object.entries(timer.dividers).map(([select, divider]) => [select, Math.round(divider * cycles)]);
    Object.assign(dividers, Object.fromEntries(scaled));
    cpu.writeData(timer.TCCRB, cpu.data[timer.TCCRB]!);
    return true;
  };
}

function connectTimer(cpu: CPU, timer: Timer, hertz: number): void {
  const { TIFR, TIMSK } = timer;
  const { data, writeHooks } = cpu;
  const othersFlags = writeHooks[TIFR];
  const othersMask = writeHooks[TIMSK];
  const dividers = { ...timer.dividers };
  void new AVRTimer(cpu, { ...timer, dividers });
  const ownFlags = writeHooks[TIFR]!;
  const ownMask = writeHooks[TIMSK]!;
  // A one clears its flag, and a zero leaves it, where avr8js would clear them all.
  writeHooks[TIFR] = (value, old, address, mask) => {
    for (const hook of [othersFlags, ownFlags]) hook?.(value & mask, old, address, mask);
    data[TIFR] = old & ~(value & mask);
    return true;
  };
  writeHooks[TIMSK] = (value, old, address, mask) => {
    for (const hook of [othersMask, ownMask]) hook?.(value, old, address, mask);
  };
  splitControl(cpu, timer);
  connectCrystal(cpu, timer, dividers, hertz);
}

export function connectTimers(cpu: CPU, chip: Chip, hertz: number): void {
  for (const timer of chip.timers) connectTimer(cpu, timer, hertz);
}
