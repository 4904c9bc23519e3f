import RPi.GPIO as GPIO
own_lines = [25, 24, 23, 18]
def own_send(own_v, own_kind=False):
    GPIO.output(7, own_kind)
    for own_half in (own_v >> 4, own_v):
        for own_i, own_pin in enumerate(own_lines):
            GPIO.output(own_pin, own_half >> own_i & 1 == 1)
        GPIO.output(8, GPIO.HIGH)
        GPIO.output(8, GPIO.LOW)
GPIO.setup(17, GPIO.IN, pull_up_down=GPIO.PUD_UP)
for own_v in (0x33, 0x32, 0x28, 0x0C, 0x01):
    own_send(own_v)
for own_v in ("Shut " if GPIO.input(17) else "Open ") + str(probe.read()):
    own_send(ord(own_v), True)
