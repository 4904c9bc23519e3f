"""`time`, on the simulation's clock."""

import time as _real
from js import ticks
from _runtime import TICKS_MASK, sleep_us as _sleep_us, take_turn

# What time() gives at the start: 2021-01-01, as on a Pico.
epoch: int = 1_609_459_200
mktime = _real.mktime


def _whole(number: int) -> int:
    if not isinstance(number, int):
        raise TypeError("can't convert %s to int" % type(number).__name__)
    return number


def sleep(seconds: float) -> None:
    _sleep_us(round(seconds * 1_000_000))


def sleep_ms(ms: int) -> None:
    _sleep_us(_whole(ms) * 1000)


def sleep_us(us: int) -> None:
    _sleep_us(_whole(us))


def ticks_us() -> int:
    take_turn()
    return ticks(1)


def ticks_ms() -> int:
    take_turn()
    return ticks(1000)


ticks_cpu = ticks_us


def ticks_add(start: int, delta: int) -> int:
    return (start + delta) & TICKS_MASK


def ticks_diff(end: int, start: int) -> int:
    difference = (end - start) & TICKS_MASK
    return difference if difference <= TICKS_MASK >> 1 else difference - TICKS_MASK - 1


def time() -> int:
    take_turn()
    return epoch + ticks(1_000_000)


def time_ns() -> int:
    return (epoch * 1000 + ticks_ms()) * 1_000_000


def gmtime(seconds: "int | None" = None) -> tuple:
    return _real.gmtime(time() if seconds is None else seconds)


localtime = gmtime
