"""`gc`, with figures like a Pico's: the port's own would not fit a row that was laid out for those."""

from gc import collect, disable, enable, isenabled


def mem_alloc() -> int:
    return 16_384


def mem_free() -> int:
    return 212_992


def threshold(amount: "int | None" = None) -> "int | None":
    """Only interpreter.ts can tell when it is safe to collect."""
    return -1 if amount is None else None
