"""`machine`'s SPI buses, on which only a shift register can be."""

from js import note_absent, spi_write
from _pins import Pin
from _runtime import ignore, sleep_us

# A longer write is for another part, such as a card or a colour screen, and would drown the display's pins.
_LONGEST_DRAWN = 4


class SPI:
    MSB, LSB = 1, 0
    deinit = ignore

    def __init__(self, id: int = 0, baudrate: int = 1_000_000, **options: object) -> None:
        self._pins = ["SCK%s" % id, "MOSI%s" % id]
        self._polarity = 0
        self._phase = 0
        self._first = SPI.MSB
        self.init(baudrate, **options)

    def init(self, baudrate: "int | None" = None, **options: object) -> None:
        if baudrate is not None:
            self._period = 1_000_000_000 // min(max(int(baudrate), 1), 50_000_000)
        self._polarity = options.get("polarity", self._polarity)
        self._phase = options.get("phase", self._phase)
        self._first = options.get("firstbit", self._first)
        sck = self._pins[0] if options.get("sck") is None else options["sck"]
        mosi = self._pins[1] if options.get("mosi") is None else options["mosi"]
        self._pins = [Pin(sck, Pin.OUT, value=self._polarity), Pin(mosi, Pin.OUT)]

    def write(self, data: bytes) -> None:
        data = bytes(memoryview(data))
        if len(data) > _LONGEST_DRAWN:
            note_absent("machine.SPI")
            return sleep_us(len(data) * 8 * self._period // 1000)
        mode = self._polarity << 1 | self._phase
        for byte in data:
            if self._first == SPI.LSB:
                byte = sum((byte >> bit & 1) << 7 - bit for bit in range(8))
            spi_write(self._pins[0].line, self._pins[1].line, self._period, mode << 8 | byte)

    def write_readinto(self, sent: bytes, data: bytearray) -> None:
        note_absent("machine.SPI")
        self.write(sent)
        data[:] = bytes(len(data))

    def readinto(self, data: bytearray, write: int = 0) -> None:
        self.write_readinto(bytes([write]) * len(data), data)

    def read(self, count: int, write: int = 0) -> bytes:
        self.readinto(bytearray(count), write)
        return bytes(count)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **options: object) -> None:
        super().__init__(0, baudrate, **options)
