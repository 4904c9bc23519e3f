"""`machine`, as the rp2 and esp32 ports have it."""

import js as _js
import _absent
import _runtime
import _time
from _analogue import ADC, PWM
from _clocks import RTC, WDT, Timer
from _i2c import I2C, SoftI2C
from _pins import Pin, Signal
from _spi import SPI, SoftSPI

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = 1, 2, 3, 4, 5
IDLE, SLEEP, DEEPSLEEP = 1, 2, 4
PIN_WAKE, EXT0_WAKE, EXT1_WAKE, TIMER_WAKE, TOUCHPAD_WAKE, ULP_WAKE = 2, 2, 3, 4, 5, 6

_hertz: int = 125_000_000

_absent.fill(globals(), "_absent_peripherals", "machine")


def freq(hertz: "int | None" = None, *_: int) -> "int | None":
    global _hertz
    if hertz is None:
        return _hertz
    _hertz = hertz


def unique_id() -> bytes:
    return b"\xe6\x60\x00\x00\x00\x04\x47\x80"


def idle() -> None:
    _runtime.sleep_us(1000)


def lightsleep(ms: "int | None" = None) -> None:
    if ms is None:
        _runtime.doze()
    else:
        _time.sleep_ms(ms)


sleep = lightsleep


def deepsleep(ms: "int | None" = None) -> None:
    _runtime.masked = True
    if not ms:
        _runtime.wait_for_ever()
    _time.sleep_ms(ms)
    _restart(DEEPSLEEP_RESET)


def _restart(cause: int) -> None:
    _js.reset(cause)
    _runtime.wait_for_ever()


def reset() -> None:
    # A Pico resets itself with its watchdog.
    _restart(WDT_RESET)


def soft_reset() -> None:
    _restart(SOFT_RESET)


def bootloader(*_: object) -> None:
    _js.end()


def reset_cause() -> int:
    return _js.reset_cause()


def wake_reason() -> int:
    return TIMER_WAKE if reset_cause() == DEEPSLEEP_RESET else 0


def disable_irq() -> bool:
    before = _runtime.masked
    _runtime.masked = True
    return before


def enable_irq(before: bool = False) -> None:
    _runtime.masked = before
