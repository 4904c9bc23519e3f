// What each chip has. avr8js describes the ATmega328P; the ATmega2560 has the same
// peripherals at the same addresses, with other vectors and pins, and more of them.
import * as avr from "avr8js";
import { ATMEGA8, ATMEGA16, ATMEGA32 } from "./classic.ts";

export interface Timer extends avr.AVRTimerConfig {
  /** Its one control register, if it has not two, and the bits that this has. */
  TCCR?: { address: number; mask: number };
  /** Whether FOC1A and FOC1B are there, for want of a TCCRC. */
  forcesInTCCRA?: boolean;
  crystal?: { ASSR: number; AS2: number };
}

/** `rxd` and `txd` are lines. */
export type Usart = typeof avr.usart0Config & { rxd: number; txd: number; hasURSEL?: boolean };

export interface Chip {
  flashBytes: number;
  eepromBytes: number;
  /** The first address of RAM, and the last. */
  ram: [number, number];
  /** The size of avr8js's data space, which may have room beyond the RAM. */
  dataBytes: number;
  initialSP: number;
  /** With the reset's; and the words that each takes. */
  vectors: { count: number; words: number };
  /** In the order of crates/firmware/src/image/chip.rs, by which the lines are numbered. */
  ports: avr.AVRPortConfig[];
  /** Whether a one that is written to PIN toggles PORT. */
  togglesByPin: boolean;
  /** Where avr8js looks for the edge that ISC2 chooses. */
  int2Sense?: number;
  timers: Timer[];
  /** The first is the serial monitor's. */
  usarts: Usart[];
  spi: avr.SPIConfig & { port: avr.AVRPortConfig; sck: number; mosi: number; miso: number };
  /** `seconds` is the time of a write. */
  eeprom: Omit<avr.AVREEPROMConfig, "eraseCycles" | "writeCycles"> & { seconds: number };
  /** `seconds` is its shortest time-out. `interrupt` is 0 if it can only reset. */
  watchdog: { WDTCSR: number; interrupt: number; seconds: number; guardsPrescaler: boolean };
  MCUSR: number;
  CLKPR: number;
  /** The masks of SE and SM, and the SM that starts the ADC. */
  sleep: { SMCR: number; SE: number; SM: number; noiseReduction: number };
  /** `pins` are its channels' names for the user. */
  adc: avr.ADCConfig & { pins: string[]; trigger: { register: number; ADTS: number } };
  twi: avr.TWIConfig;
  scl: number;
  sda: number;
}

const arduinoPins = (count: number): string[] => Array.from({ length: count }, (_, channel) => `A${channel}`);
const TIMER2: Timer = { ...avr.timer2Config, crystal: { ASSR: 0xb6, AS2: 0x20 } };

const ATMEGA328P: Chip = {
  flashBytes: 32 << 10,
  eepromBytes: 1 << 10,
  ram: [0x100, 0x8ff],
  dataBytes: 0x900,
  initialSP: 0x8ff,
  vectors: { count: 26, words: 2 },
  togglesByPin: true,
  ports: [avr.portBConfig, avr.portCConfig, avr.portDConfig],
  timers: [avr.timer0Config, avr.timer1Config, TIMER2],
  usarts: [{ ...avr.usart0Config, rxd: 16, txd: 17 }],
  spi: { ...avr.spiConfig, port: avr.portBConfig, sck: 5, mosi: 3, miso: 4 },
  eeprom: { ...avr.eepromConfig, seconds: 3.4e-3 },
  watchdog: { WDTCSR: 0x60, interrupt: 0x0c, seconds: 16e-3, guardsPrescaler: true },
  MCUSR: 0x54,
  CLKPR: 0x61,
  sleep: { SMCR: 0x53, SE: 0x01, SM: 0x0e, noiseReduction: 0x02 },
  adc: { ...avr.adcConfig, pins: arduinoPins(8), trigger: { register: 0x7b, ADTS: 0x07 } },
  twi: avr.twiConfig,
  scl: 13,
  sda: 12,
};

/** INT0 to INT7. */
function external(index: number): avr.AVRExternalInterrupt {
  return { ...avr.INT0, EICR: 0x69 + (index >> 2), index, iscOffset: (index & 3) * 2, interrupt: 2 + index * 2 };
}

type Output = [port: avr.AVRPortConfig, pin: number];

function outputs(a: Output, b: Output, c?: Output): Partial<avr.AVRTimerConfig> {
  const compPortC = c?.[0].PORT ?? 0;
  const compPinC = c?.[1] ?? 0;
  return { compPortA: a[0].PORT, compPinA: a[1], compPortB: b[0].PORT, compPinB: b[1], compPortC, compPinC };
}

/** A 16-bit timer, from its number, its first register and its first vector. */
function wideTimer(number: number, base: number, vector: number, port: avr.AVRPortConfig, pin: number) {
  return {
    ...avr.timer1Config,
    ...outputs([port, pin], [port, pin + 1], [port, pin + 2]),
    captureInterrupt: vector,
    compAInterrupt: vector + 2,
    compBInterrupt: vector + 4,
    compCInterrupt: vector + 6,
    ovfInterrupt: vector + 8,
    TIFR: 0x35 + number,
    TIMSK: 0x6e + number,
    TCCRA: base,
    TCCRB: base + 1,
    TCCRC: base + 2,
    TCNT: base + 4,
    ICR: base + 6,
    OCRA: base + 8,
    OCRB: base + 10,
    OCRC: base + 12,
    OCFC: 8,
    OCIEC: 8,
    externalClockPort: 0,
  };
}

function usart(base: number, vector: number, rxd: number): Usart {
  return {
    rxd,
    txd: rxd + 1,
    rxCompleteInterrupt: vector,
    dataRegisterEmptyInterrupt: vector + 2,
    txCompleteInterrupt: vector + 4,
    UCSRA: base,
    UCSRB: base + 1,
    UCSRC: base + 2,
    UBRRL: base + 4,
    UBRRH: base + 5,
    UDR: base + 6,
  };
}

const single = (channel: number): avr.ADCMuxInput => ({ type: avr.ADCMuxInputType.SingleEnded, channel });

const ATMEGA2560: Chip = {
  ...ATMEGA328P,
  flashBytes: 256 << 10,
  eepromBytes: 4 << 10,
  ram: [0x200, 0x21ff],
  dataBytes: 0x2200,
  initialSP: 0x21ff,
  vectors: { count: 57, words: 2 },
  ports: [
    avr.portAConfig,
    { ...avr.portBConfig, pinChange: { ...avr.PCINT0, pinChangeInterrupt: 0x12 } },
    { ...avr.portCConfig, pinChange: undefined },
    { ...avr.portDConfig, pinChange: undefined, externalInterrupts: [0, 1, 2, 3].map(external) },
    { ...avr.portEConfig, externalInterrupts: [null, null, null, null, ...[4, 5, 6, 7].map(external)] },
    avr.portFConfig,
    avr.portGConfig,
    avr.portHConfig,
    avr.portJConfig,
    { ...avr.portKConfig, pinChange: { ...avr.PCINT2, pinChangeInterrupt: 0x16 } },
    avr.portLConfig,
  ],
  timers: [
    {
      ...avr.timer0Config,
      ...outputs([avr.portBConfig, 7], [avr.portGConfig, 5]),
      compAInterrupt: 0x2a,
      compBInterrupt: 0x2c,
      ovfInterrupt: 0x2e,
      externalClockPin: 7,
    },
    {
      ...TIMER2,
      ...outputs([avr.portBConfig, 4], [avr.portHConfig, 6]),
      compAInterrupt: 0x1a,
      compBInterrupt: 0x1c,
      ovfInterrupt: 0x1e,
    },
    wideTimer(1, 0x80, 0x20, avr.portBConfig, 5),
    wideTimer(3, 0x90, 0x3e, avr.portEConfig, 3),
    wideTimer(4, 0xa0, 0x52, avr.portHConfig, 3),
    wideTimer(5, 0x120, 0x5c, avr.portLConfig, 3),
  ],
  usarts: [usart(0xc0, 0x32, 32), usart(0xc8, 0x48, 26), usart(0xd0, 0x66, 56), usart(0x130, 0x6c, 64)],
  spi: { ...avr.spiConfig, spiInterrupt: 0x30, port: avr.portBConfig, sck: 1, mosi: 2, miso: 3 },
  eeprom: { ...ATMEGA328P.eeprom, eepromReadyInterrupt: 0x3c },
  watchdog: { ...ATMEGA328P.watchdog, interrupt: 0x18 },
  adc: {
    ...ATMEGA328P.adc,
    pins: arduinoPins(16),
    adcInterrupt: 0x3a,
    numChannels: 16,
    muxInputMask: 0x3f,
    muxChannels: {
      ...Object.fromEntries(Array.from({ length: 16 }, (_, it) => [it < 8 ? it : it + 0x18, single(it)])),
      0x1e: { type: avr.ADCMuxInputType.Constant, voltage: 1.1 },
    },
    adcReferences: [
      avr.ADCReference.AREF,
      avr.ADCReference.AVCC,
      avr.ADCReference.Internal1V1,
      avr.ADCReference.Internal2V56,
    ],
  },
  twi: { ...avr.twiConfig, twiInterrupt: 0x4e },
  scl: 24,
  sda: 25,
};

const CHIPS: Record<string, Chip> = {
  ATmega328P: ATMEGA328P,
  ATmega2560: ATMEGA2560,
  ATmega8: ATMEGA8,
  ATmega16: ATMEGA16,
  ATmega32: ATMEGA32,
};

export const chipNamed = (name: string): Chip => CHIPS[name]!;
