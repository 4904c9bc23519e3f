"""`sys`, with a Pico's names, and the serial port as its input."""

import js as _js
import _runtime
from collections import namedtuple as _namedtuple
from _native import sys as _real
from sys import argv, byteorder, exit, maxsize, modules, path, stderr, stdout, version, version_info

platform = "rp2"
implementation = _namedtuple("implementation", "name version _machine _mpy")(
    "micropython", _real.implementation.version, "Raspberry Pi Pico with RP2040", _real.implementation._mpy
)


def print_exception(fault: BaseException, file: object = stdout) -> None:
    file.write(_runtime.traceback_of(fault))


class _Bytes:
    def _is_readable(self) -> bool:
        return bool(_js.count_typed())

    def read(self, count: int = -1, _last: int = -1) -> bytes:
        data = bytearray()
        while len(data) != count and not (data and data[-1] == _last):
            if self._is_readable():
                data.append(_js.take_typed())
            else:
                _runtime.sleep_us(1000)
        return bytes(data)

    def readline(self, count: int = -1) -> bytes:
        return self.read(count, 10)


class _Text(_Bytes):
    buffer = _Bytes()

    def read(self, count: int = -1, _last: int = -1) -> str:
        return self.buffer.read(count, _last).decode()


stdin = _Text()


def _input(prompt: str = "") -> str:
    print(prompt, end="")
    return stdin.readline()[:-1]
