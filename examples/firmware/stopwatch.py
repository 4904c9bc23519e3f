# For a Pico, with a 16x2 on I2C. It runs as you edit it.
from machine import I2C, Pin
from time import sleep_ms, ticks_diff, ticks_ms

bus = I2C(0, sda=Pin(0), scl=Pin(1), freq=100_000)
hold = Pin(15, Pin.IN, Pin.PULL_UP)  # a button to ground
RS, E, LIGHT = 0x01, 0x04, 0x08


def strobe(bits):
    bits |= LIGHT
    bus.writeto(0x27, bytes([bits, bits | E, bits]))


def send(byte, rs=0):
    strobe(byte & 0xF0 | rs)
    strobe(byte << 4 & 0xF0 | rs)


def show(row, text):
    send(0x80 | 0x40 * row)
    for code in text.encode():
        send(code, RS)


for bits in (0x30, 0x30, 0x30, 0x20):
    strobe(bits)
    sleep_ms(5)
for code in (0x28, 0x08, 0x01, 0x06, 0x0C):
    send(code)
    sleep_ms(2)  # take this out, and see what the chip says

show(0, "Stopwatch")
print("Switch pin 15 off to hold the time.")
start = ticks_ms()
while True:
    if hold.value():
        tenths = ticks_diff(ticks_ms(), start) // 100
        show(1, "%d.%d s" % divmod(tenths, 10))
    sleep_ms(90)
