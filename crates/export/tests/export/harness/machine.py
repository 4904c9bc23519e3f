"""Runs SOURCE against stand-ins that speak the protocol of wire.rs. Pin n is the nth of NAMES."""

import sys

NAMES = NAMES.split()


class Pin:
    IN, OUT = 0, 1

    def __init__(self, number, mode=None, value=None):
        self.name, self.mode = NAMES[number], mode
        if value is not None:
            self.value(value)

    def init(self, mode):
        self.mode = mode

    def value(self, level=None):
        if level is None:
            assert self.mode == Pin.IN
            print("read")
            return answer() >> int(self.name[2:]) & 1
        assert self.mode == Pin.OUT
        print(self.name, int(level))


class SoftI2C:
    def __init__(self, scl, sda, freq):
        assert (scl.name, sda.name) == ("scl", "sda")

    def writeto(self, address, data):
        print("i2c", address, *data)

    def readfrom(self, address, count):
        print("i2c-read", address)
        return bytes([answer()])


class Board:
    Pin, SoftI2C = Pin, SoftI2C

    @staticmethod
    def sleep_us(us):
        print("wait", us * 1000)

    @staticmethod
    def sleep_ms(ms):
        print("wait", ms * 1000000)


sys.modules["board"] = Board
# MicroPython finds its own `time` and `machine` before sys.modules.
source = SOURCE.replace("from time import", "from board import")
exec(source.replace("from machine import", "from board import"), {"__name__": "__main__"})
