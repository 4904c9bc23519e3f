"""`machine`'s I²C buses."""

import errno
from js import i2c_start, i2c_stop, i2c_transfer
from _pins import Pin
from _runtime import ignore


class I2C:
    def __init__(self, id: int = 0, scl: object = None, sda: object = None, *, freq: int = 400_000, **_: object) -> None:
        self.init("SCL%s" % id if scl is None else scl, "SDA%s" % id if sda is None else sda, freq=freq)

    def init(self, scl: object = None, sda: object = None, *, freq: int = 400_000, **_: object) -> None:
        if scl is not None:
            self._scl, self._sda = Pin(scl, Pin.IN, None).line, Pin(sda, Pin.IN, None).line
        self._period = 1_000_000_000 // min(max(int(freq), 1), 5_000_000)

    deinit = ignore

    def __repr__(self) -> str:
        return "I2C(freq=%d)" % (1_000_000_000 // self._period)

    def _calls(self, address: int, is_read: int) -> bool:
        self.start()
        return not i2c_transfer((address & 0x7F) << 2 | is_read << 1 | 1) & 1

    def _open(self, address: int, is_read: int) -> None:
        if not self._calls(address, is_read):
            i2c_stop()
            raise OSError(errno.ENODEV)

    def start(self) -> None:
        i2c_start(self._scl, self._sda, self._period)

    def stop(self) -> None:
        i2c_stop()

    def write(self, data: bytes) -> int:
        """Gives how many bytes were acknowledged."""
        data = bytes(memoryview(data))
        for count, byte in enumerate(data):
            if i2c_transfer(byte << 1 | 1) & 1:
                return count
        return len(data)

    def readinto(self, data: bytearray, nack: bool = True) -> None:
        for index in range(len(data)):
            data[index] = i2c_transfer(0x1FE | (bool(nack) and index == len(data) - 1)) >> 1

    def scan(self) -> list:
        found = []
        for address in range(0x08, 0x78):
            if self._calls(address, 0):
                found.append(address)
            i2c_stop()
        return found

    def writeto(self, address: int, data: bytes, stop: bool = True) -> int:
        if not isinstance(data, (bytes, bytearray)):
            data = bytes(memoryview(data))
        self._open(address, 0)
        for byte in data:
            i2c_transfer(byte << 1 | 1)
        if stop:
            i2c_stop()
        return len(data)

    def writevto(self, address: int, parts: list, stop: bool = True) -> int:
        return self.writeto(address, b"".join(bytes(memoryview(part)) for part in parts), stop)

    def readfrom_into(self, address: int, data: bytearray, stop: bool = True) -> None:
        self._open(address, 1)
        self.readinto(data)
        if stop:
            i2c_stop()

    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        data = bytearray(count)
        self.readfrom_into(address, data, stop)
        return bytes(data)

    def writeto_mem(self, address: int, register: int, data: bytes, *, addrsize: int = 8) -> None:
        self.writevto(address, (register.to_bytes(addrsize // 8, "big"), data))

    def readfrom_mem_into(self, address: int, register: int, data: bytearray, *, addrsize: int = 8) -> None:
        self.writeto(address, register.to_bytes(addrsize // 8, "big"), False)
        self.readfrom_into(address, data)

    def readfrom_mem(self, address: int, register: int, count: int, *, addrsize: int = 8) -> bytes:
        data = bytearray(count)
        self.readfrom_mem_into(address, register, data, addrsize=addrsize)
        return bytes(data)


class SoftI2C(I2C):
    def __init__(self, scl: object, sda: object, *, freq: int = 400_000, **_: object) -> None:
        self.init(scl, sda, freq=freq)
