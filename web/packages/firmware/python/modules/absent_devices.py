"""The sensors and lights for which a board has drivers built in. absent.py makes modules of these classes."""

from errno import ETIMEDOUT
from _absent import Part, fails, gives
from _runtime import ignore


class dht:
    class DHT11(Part):
        measure = fails(ETIMEDOUT)
        temperature = humidity = gives(0)

    class DHT22(Part):
        measure = fails(ETIMEDOUT)
        temperature = humidity = gives(0.0)


class _onewire:
    """What a program's own copy of onewire.py stands on."""

    writebit = writebyte = ignore
    reset = gives(False)
    readbit = gives(1)
    readbyte = gives(0xFF)

    def crc8(data: bytes) -> int:
        crc = 0
        for byte in data:
            crc ^= byte
            for _ in range(8):
                crc = crc >> 1 ^ (0x8C if crc & 1 else 0)
        return crc


class onewire:
    class OneWireError(Exception):
        pass

    class OneWire(Part):
        SEARCH_ROM, MATCH_ROM, SKIP_ROM = 0xF0, 0x55, 0xCC
        write = writebit = writebyte = select_rom = ignore
        readbit = gives(1)
        readbyte = gives(0xFF)

        def scan(self) -> list:
            return []

        def reset(self, required: bool = False) -> bool:
            if required:
                raise onewire.OneWireError
            return False

        def readinto(self, data: bytearray) -> None:
            data[:] = b"\xff" * len(data)


class ds18x20:
    class DS18X20(Part):
        def scan(self) -> list:
            return []

        def convert_temp(self, *_: object) -> None:
            raise onewire.OneWireError

        read_temp = read_scratch = write_scratch = convert_temp


class neopixel:
    class NeoPixel(Part):
        ORDER = (1, 0, 2, 3)
        write = ignore

        def __init__(self, pin: object, n: int, bpp: int = 3, timing: object = 1) -> None:
            self.pin = pin
            self.n = n
            self.bpp = bpp
            self.buf = bytearray(n * bpp)

        def __len__(self) -> int:
            return self.n

        def __getitem__(self, index: int) -> tuple:
            return tuple(self.buf[index * self.bpp + self.ORDER[part]] for part in range(self.bpp))

        def __setitem__(self, index: int, colour: tuple) -> None:
            for part in range(self.bpp):
                self.buf[index * self.bpp + self.ORDER[part]] = colour[part]

        def fill(self, colour: tuple) -> None:
            for index in range(self.n):
                self[index] = colour
