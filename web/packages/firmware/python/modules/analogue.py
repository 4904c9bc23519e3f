"""`machine`'s analogue inputs, and its PWM."""

import js
from _pins import Pin
from _runtime import ignore


class ADC:
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = 0, 1, 2, 3
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = 9, 10, 11, 12
    CORE_TEMP = 4
    atten = init = deinit = ignore

    def __init__(self, source: object, **_: object) -> None:
        is_channel = isinstance(source, int) and source <= ADC.CORE_TEMP
        self._name = "ADC%d" % source if is_channel else str(source.id if isinstance(source, Pin) else source)
        self._bits = 12

    def width(self, bits: int) -> None:
        self._bits = bits

    def read_u16(self) -> int:
        return js.convert(self._name)

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits

    def read_uv(self) -> int:
        return self.read_u16() * 3_300_000 // 0xFFFF


class PWM:
    """Its pin does not move: a backlight's or a buzzer's says nothing to the controller."""

    deinit = ignore

    def __init__(self, pin: object, *arguments: object, **options: object) -> None:
        self._freq = 1000
        # Kept as it was given, so that it comes back with no rounding.
        self._duty = (0, 1)
        self.init(*arguments, **options)

    def init(
        self, freq: object = None, duty: object = None, *, duty_u16: object = None, duty_ns: object = None, **_: object
    ) -> None:
        self.freq(freq)
        self.duty(duty)
        self.duty_u16(duty_u16)
        self.duty_ns(duty_ns)

    def freq(self, hertz: "int | None" = None) -> "int | None":
        if hertz is None:
            return self._freq
        self._freq = int(hertz)

    def _share(self, part: "int | None", whole: int) -> "int | None":
        if part is None:
            return self._duty[0] * whole // self._duty[1]
        self._duty = (min(max(int(part), 0), whole), whole)

    def duty(self, part: "int | None" = None) -> "int | None":
        return self._share(part, 1023)

    def duty_u16(self, part: "int | None" = None) -> "int | None":
        return self._share(part, 65535)

    def duty_ns(self, part: "int | None" = None) -> "int | None":
        return self._share(part, 1_000_000_000 // max(self._freq, 1))
