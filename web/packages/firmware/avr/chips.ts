// What the two chips have. avr8js describes the ATmega328P; the ATmega2560 has the same
// peripherals at the same addresses, with other vectors and pins, and more of them.
import * as avr from "avr8js";

export interface Chip {
  flashBytes: number;
  eepromBytes: number;
  /** The first address of RAM, and the last. */
  ram: [number, number];
  /** In the order of crates/firmware/src/names.rs, by which the lines are numbered. */
  ports: avr.AVRPortConfig[];
  timers: avr.AVRTimerConfig[];
  /** The first is the serial monitor's. */
  usarts: (typeof avr.usart0Config)[];
  spi: avr.SPIConfig;
  eeprom: typeof avr.eepromConfig;
  watchdog: typeof avr.watchdogConfig;
  adc: avr.ADCConfig;
  twi: avr.TWIConfig;
  scl: number;
  sda: number;
}

const ATMEGA328P: Chip = {
  flashBytes: 32 << 10,
  eepromBytes: 1 << 10,
  ram: [0x100, 0x8ff],
  ports: [avr.portBConfig, avr.portCConfig, avr.portDConfig],
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  usarts: [avr.usart0Config],
  spi: avr.spiConfig,
  eeprom: avr.eepromConfig,
  watchdog: avr.watchdogConfig,
  adc: avr.adcConfig,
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

function usart(base: number, vector: number): typeof avr.usart0Config {
  return {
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
  flashBytes: 256 << 10,
  eepromBytes: 4 << 10,
  ram: [0x200, 0x21ff],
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
      ...avr.timer2Config,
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
  usarts: [usart(0xc0, 0x32), usart(0xc8, 0x48), usart(0xd0, 0x66), usart(0x130, 0x6c)],
  spi: { ...avr.spiConfig, spiInterrupt: 0x30 },
  eeprom: { ...avr.eepromConfig, eepromReadyInterrupt: 0x3c },
  watchdog: { ...avr.watchdogConfig, watchdogInterrupt: 0x18 },
  adc: {
    ...avr.adcConfig,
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

export const chipNamed = (name: string): Chip => (name === "ATmega2560" ? ATMEGA2560 : ATMEGA328P);
