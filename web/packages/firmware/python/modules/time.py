"""`time`, on the simulation's clock."""

from js import ticks as _ticks
from _native import time as _real
from _runtime import TICKS_MASK as _MASK, sleep_us as _sleep_us, take_turn as _take_turn

# What time() gives at the start: 2021-01-01, as on a Pico.
_epoch: int = 1_609_459_200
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
    _take_turn()
    return _ticks(1)


def ticks_ms() -> int:
    _take_turn()
    return _ticks(1000)


ticks_cpu = ticks_us


def ticks_add(start: int, delta: int) -> int:
    return (start + delta) & _MASK


def ticks_diff(end: int, start: int) -> int:
    difference = (end - start) & _MASK
    return difference if difference <= _MASK >> 1 else difference - _MASK - 1


def time() -> int:
    _take_turn()
    return _epoch + _ticks(1_000_000)


def time_ns() -> int:
    return (_epoch * 1000 + ticks_ms()) * 1_000_000


def gmtime(seconds: "int | None" = None) -> tuple:
    return _real.gmtime(time() if seconds is None else seconds)


localtime = gmtime
