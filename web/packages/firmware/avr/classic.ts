// The ATmega8, 16 and 32. They have the same registers, all below 0x60, and differ in their pins and vectors.
import * as avr from "avr8js";
import type { Chip, Timer } from "./chips.ts";

/** These chips keep in one register what avr8js wants in two. Its own go here, far beyond the RAM. */
const SPARE = 0x1000;
const SPARE_BYTES = 0x20;
const CLKPR = SPARE;
const ADCSRB = SPARE + 1;
const UCSRC = SPARE + 2;
const INT2_SENSE = SPARE + 3;
const TCCR1C = SPARE + 4;
/** For a register that the chip lacks. */
const NOWHERE = SPARE + 5;
const TIMER0_CONTROLS = SPARE + 8;
const TIMER2_CONTROLS = SPARE + 10;

const MCUCSR = 0x54;
const MCUCR = 0x55;

const port = (PIN: number): avr.AVRPortConfig => ({ PIN, DDR: PIN + 1, PORT: PIN + 2, externalInterrupts: [] });
const A = port(0x39);
const B = port(0x36);
const C = port(0x33);
const D = port(0x30);

type Pin = [port: avr.AVRPortConfig, bit: number];

/** What sets one of them apart. */
interface Model {
  flashBytes: number;
  eepromBytes: number;
  ramEnd: number;
  ports: avr.AVRPortConfig[];
  vectorWords: number;
  /** In their order. */
  vectors: string;
  /** With no OC0, timer 0 only counts. */
  pins: { OC0?: Pin; OC1A: Pin; OC1B: Pin; OC2: Pin; T0: Pin; T1: Pin; SCL: Pin; SDA: Pin };
  spi: { sck: number; mosi: number; miso: number };
  sleep: { SE: number; SM: number };
  analoguePins: string[];
  /** The ADC's inputs that are no pin, by their MUX bits. */
  mux: { mask: number; bandgap: number; volts: number };
  /** Whether a write to SFIOR can choose what starts a conversion. */
  hasAdcTriggers: boolean;
  guardsWatchdogPrescaler: boolean;
}

const outputA = ([{ PORT }, bit]: Pin) => ({ compPortA: PORT, compPinA: bit });
const counts = ([{ PORT }, bit]: Pin) => ({ externalClockPort: PORT, externalClockPin: bit });
const flags = (TOV: number, OCFA: number, OCFB: number) => ({ TOV, OCFA, OCFB, TOIE: TOV, OCIEA: OCFA, OCIEB: OCFB });

function timers({ pins }: Model, vector: (name: string) => number): Timer[] {
  const shared = { TIFR: 0x58, TIMSK: 0x59 };
  const narrow = (name: string, controls: number) => ({
    ...shared,
    TCCRA: controls,
    TCCRB: controls + 1,
    OCRB: NOWHERE,
    compPortB: 0,
    compAInterrupt: vector(`${name}_COMP`),
    compBInterrupt: 0,
    ovfInterrupt: vector(`${name}_OVF`),
  });
  return [
    {
      ...avr.timer0Config,
      ...narrow("TIMER0", TIMER0_CONTROLS),
      ...flags(0x01, pins.OC0 ? 0x02 : 0, 0),
      ...(pins.OC0 ? outputA(pins.OC0) : { compPortA: 0 }),
      ...counts(pins.T0),
      TCCR: { address: 0x53, mask: pins.OC0 ? 0xff : 0x07 },
      TCNT: 0x52,
      OCRA: pins.OC0 ? 0x5c : NOWHERE,
    },
    {
      ...avr.timer1Config,
      ...shared,
      ...flags(0x04, 0x10, 0x08),
      ...outputA(pins.OC1A),
      ...counts(pins.T1),
      compPortB: pins.OC1B[0].PORT,
      compPinB: pins.OC1B[1],
      captureInterrupt: vector("TIMER1_CAPT"),
      compAInterrupt: vector("TIMER1_COMPA"),
      compBInterrupt: vector("TIMER1_COMPB"),
      ovfInterrupt: vector("TIMER1_OVF"),
      forcesInTCCRA: true,
      TCCRA: 0x4f,
      TCCRB: 0x4e,
      TCCRC: TCCR1C,
      TCNT: 0x4c,
      OCRA: 0x4a,
      OCRB: 0x48,
      ICR: 0x46,
    },
    {
      ...avr.timer2Config,
      ...narrow("TIMER2", TIMER2_CONTROLS),
      ...flags(0x40, 0x80, 0),
      ...outputA(pins.OC2),
      TCCR: { address: 0x45, mask: 0xff },
      TCNT: 0x44,
      OCRA: 0x43,
      crystal: { ASSR: 0x42, AS2: 0x08 },
    },
  ];
}

function chip(model: Model): Chip {
  const { flashBytes, eepromBytes, ramEnd, vectorWords, pins, mux } = model;
  const names = model.vectors.split(" ");
  /** 0 for one that the chip lacks. */
  const vector = (name: string): number => Math.max(0, names.indexOf(name)) * vectorWords;
  const line = ([config, bit]: Pin): number => model.ports.indexOf(config) * 8 + bit;
  const external = (name: string, index: number, EICR: number, iscOffset: number) =>
    vector(name) ? { EICR, EIMSK: 0x5b, EIFR: 0x5a, index, iscOffset, interrupt: vector(name) } : null;
  const externals = new Map([
    [B, [null, null, external("INT2", 5, INT2_SENSE, 0)]],
    [D, [null, null, external("INT0", 6, MCUCR, 0), external("INT1", 7, MCUCR, 2)]],
  ]);
  return {
    flashBytes,
    eepromBytes,
    ram: [0x60, ramEnd],
    dataBytes: SPARE + SPARE_BYTES,
    initialSP: 0,
    vectors: { count: names.length, words: vectorWords },
    ports: model.ports.map((config) => ({ ...config, externalInterrupts: externals.get(config) ?? [] })),
    togglesByPin: false,
    int2Sense: INT2_SENSE,
    timers: timers(model, vector),
    usarts: [
      {
        rxCompleteInterrupt: vector("USART_RXC"),
        dataRegisterEmptyInterrupt: vector("USART_UDRE"),
        txCompleteInterrupt: vector("USART_TXC"),
        UCSRA: 0x2b,
        UCSRB: 0x2a,
        UCSRC,
        UBRRL: 0x29,
        UBRRH: 0x40,
        UDR: 0x2c,
        hasURSEL: true,
        rxd: line([D, 0]),
        txd: line([D, 1]),
      },
    ],
    spi: { spiInterrupt: vector("SPI_STC"), SPCR: 0x2d, SPSR: 0x2e, SPDR: 0x2f, port: B, ...model.spi },
    eeprom: {
      eepromReadyInterrupt: vector("EE_RDY"),
      EECR: 0x3c,
      EEDR: 0x3d,
      EEARL: 0x3e,
      EEARH: 0x3f,
      seconds: 8.5e-3,
    },
    watchdog: { WDTCSR: 0x41, interrupt: 0, seconds: 16.3e-3, guardsPrescaler: model.guardsWatchdogPrescaler },
    MCUSR: MCUCSR,
    CLKPR,
    sleep: { SMCR: MCUCR, ...model.sleep, noiseReduction: 0x10 },
    adc: {
      ...avr.adcConfig,
      ADMUX: 0x27,
      ADCSRA: 0x26,
      ADCSRB,
      ADCL: 0x24,
      ADCH: 0x25,
      adcInterrupt: vector("ADC"),
      muxInputMask: mux.mask,
      muxChannels: {
        ...Object.fromEntries(Object.entries(avr.atmega328Channels).slice(0, model.analoguePins.length)),
        [mux.bandgap]: { type: avr.ADCMuxInputType.Constant, voltage: mux.volts },
      },
      adcReferences: avr.adcConfig.adcReferences.with(3, avr.ADCReference.Internal2V56),
      pins: model.analoguePins,
      trigger: { register: 0x50, ADTS: model.hasAdcTriggers ? 0xe0 : 0 },
    },
    twi: { ...avr.twiConfig, twiInterrupt: vector("TWI"), TWBR: 0x20, TWSR: 0x21, TWAR: 0x22, TWDR: 0x23, TWCR: 0x56 },
    scl: line(pins.SCL),
    sda: line(pins.SDA),
  };
}

const TIMER1 = "TIMER1_CAPT TIMER1_COMPA TIMER1_COMPB TIMER1_OVF";
const FROM_SPI = "SPI_STC USART_RXC USART_UDRE USART_TXC ADC EE_RDY ANA_COMP TWI";

export const ATMEGA8 = chip({
  flashBytes: 8 << 10,
  eepromBytes: 512,
  ramEnd: 0x45f,
  ports: [B, C, D],
  vectorWords: 1,
  vectors: `RESET INT0 INT1 TIMER2_COMP TIMER2_OVF ${TIMER1} TIMER0_OVF ${FROM_SPI} SPM_RDY`,
  pins: { OC1A: [B, 1], OC1B: [B, 2], OC2: [B, 3], T0: [D, 4], T1: [D, 5], SCL: [C, 5], SDA: [C, 4] },
  spi: { sck: 5, mosi: 3, miso: 4 },
  sleep: { SE: 0x80, SM: 0x70 },
  analoguePins: ["PC0", "PC1", "PC2", "PC3", "PC4", "PC5", "ADC6", "ADC7"],
  mux: { mask: 0x0f, bandgap: 0x0e, volts: 1.3 },
  hasAdcTriggers: false,
  guardsWatchdogPrescaler: true,
});

const FORTY_PINS = {
  ports: [A, B, C, D],
  vectorWords: 2,
  pins: { OC0: [B, 3], OC1A: [D, 5], OC1B: [D, 4], OC2: [D, 7], T0: [B, 0], T1: [B, 1], SCL: [C, 0], SDA: [C, 1] },
  spi: { sck: 7, mosi: 5, miso: 6 },
  analoguePins: Array.from({ length: 8 }, (_, bit) => `PA${bit}`),
  mux: { mask: 0x1f, bandgap: 0x1e, volts: 1.22 },
  hasAdcTriggers: true,
  guardsWatchdogPrescaler: false,
} satisfies Partial<Model>;

export const ATMEGA16 = chip({
  ...FORTY_PINS,
  flashBytes: 16 << 10,
  eepromBytes: 512,
  ramEnd: 0x45f,
  vectors: `RESET INT0 INT1 TIMER2_COMP TIMER2_OVF ${TIMER1} TIMER0_OVF ${FROM_SPI} INT2 TIMER0_COMP SPM_RDY`,
  sleep: { SE: 0x40, SM: 0xb0 },
});

export const ATMEGA32 = chip({
  ...FORTY_PINS,
  flashBytes: 32 << 10,
  eepromBytes: 1 << 10,
  ramEnd: 0x85f,
  vectors: `RESET INT0 INT1 INT2 TIMER2_COMP TIMER2_OVF ${TIMER1} TIMER0_COMP TIMER0_OVF ${FROM_SPI} SPM_RDY`,
  sleep: { SE: 0x80, SM: 0x70 },
});
