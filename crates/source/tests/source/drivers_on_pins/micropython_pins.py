from machine import Pin
class own_glass:
    def __init__(self, *own_pins):
        self.own_select, self.own_clock = Pin(16, Pin.OUT), Pin(17, Pin.OUT)
        self.own_data = [Pin(own_i, Pin.OUT) for own_i in own_pins]
    def own_send(self, own_v, own_kind):
        self.own_select.value(own_kind)
        for own_i in range(8):
            self.own_data[own_i](own_v & 1 << own_i)
        self.own_clock.on()
        self.own_clock.off()
own_panel = own_glass(9, 8, 7, 6, 5, 4, 3, 2)
for own_v in (0x38, 0x0C, 0x01, 0xC1):
    own_panel.own_send(own_v, 0)
for own_v in b"Pico":
    own_panel.own_send(own_v, 1)
