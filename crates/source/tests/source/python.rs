//! Python's own meaning.

use super::*;

#[test]
fn values_are_worked_out() {
    for (body, wanted) in [
        ("t = 21.456\nsay(f'{t:.1f}C {7:03d} {\"x\":>3}{{}} {t > 3}')", "21.5C 007   x{} True"),
        ("say('%5.2f %s %02x' % (3.14159, 'a', 11))", " 3.14 a 0b"),
        ("say('{:^5}|{n:<{w}}|{0}'.format('a', n=2, w=3))", "  a  |2  |a"),
        ("say(str(7 // 2) + str(-7 // 2) + str(-7 % 3) + str(7 / 2) + str(2 ** 3))", "3-423.58"),
        (
            "s = 'abcdef'\nsay(s[1:3] + s[-1] + s[::-1][:2] + s.upper()[::2] + '-' * 2)",
            "bcffeACE--",
        ),
        ("say('ab'.center(5, '*') + 'ab'.center(6, '*') + '7'.zfill(3))", "**ab***ab**007"),
        ("say(','.join([str(n * n) for n in range(4) if n]))", "1,4,9"),
        ("for i, (a, b) in enumerate(zip('xy', [1, 2]), 1):\n  say(f'{i}{a}{b}')", "1x12y2"),
        ("d = {'a': 1, 'b': 2}\nfor k, v in d.items(): say(k * v)\nsay(str(d['b']))", "abb2"),
        ("n = 0\ndef up(by=1):\n  global n\n  n += by\nup(); up(by=5)\nsay(str(n))", "6"),
        (
            "n = 2\nif n in (1, 3):\n  say('a')\nelif 1 < n <= 2 and not None:\n  say('b')\n\
             else:\n  say('c')",
            "b",
        ),
        (
            "try:\n  while True:\n    say('x')\nexcept KeyboardInterrupt:\n  say('y')\nfinally:\n  \
             lcd.clear()",
            "x",
        ),
        ("def main():\n  say('m')\nif __name__ == '__main__':\n  main()", "m"),
        (
            "class A:\n  N = 3\n  def __init__(self, d): self.d = d\n  def go(self): \
             self.d.putstr(str(self.N))\nclass B(A):\n  def __init__(self, d):\n    \
             super().__init__(d)\nB(lcd).go()",
            "3",
        ),
        (
            "rows = []\nrows.append('a')\nrows += ['b']\nm, s = divmod(75, 60)\nsay(rows[-1] + \
             f'{m}:{s}' + str(round(2.567, 1)))",
            "b1:152.6",
        ),
        (
            "async def main():\n  await asyncio.sleep(1)\n  say('''a\\\nb''')\nasyncio.run(main())",
            "ab",
        ),
    ] {
        let source = format!("lcd = I2cLcd(i2c, 0x27, 2, 40)\ndef say(s): lcd.putstr(s)\n{body}");
        assert_eq!(sure(&python(&source)), wanted, "{body}");
    }
}

#[test]
fn pastes_are_taken_as_they_come() {
    for source in [
        "        lcd.move_to(0, 0)\n    lcd.putstr(‘Hi’)",
        ">>> lcd.write_string('Hi')",
        "def show(self):\n\tself.lcd.message = 'Hi'",
        "from RPLCD.i2c import CharLCD as Screen\nscreen = Screen('PCF8574', 0x27)\nprint 'old'\n\
         screen.write_string(\n'Hi')",
    ] {
        assert_eq!(sure(&python(source)), "Hi", "{source}");
    }
}

#[test]
fn each_of_many_classes_has_its_own_methods() {
    let class = |n| {
        format!(
            "class Page{n}:\n  def __init__(self): self.n = {n}\n  def show(self): lcd.putstr(str(self.n))\n"
        )
    };
    let classes: String = (0..100).map(class).collect();
    assert_eq!(
        sure(&python(&format!("lcd = I2cLcd(i2c, 39, 2, 16)\n{classes}Page3().show()"))),
        "3"
    );
}

#[test]
fn a_new_board_has_no_saved_settings() {
    let source = |more: &str| {
        format!(
            "import json\nlcd = I2cLcd(i2c, 0x27, 2, 16)\nsaved = {{'name': 'Ada'}}\ntry:\n  \
             with open('saved.json') as file:\n    saved = json.load(file)\n{more}except OSError:\n  \
             lcd.putstr('New ')\nlcd.putstr(saved['name'])"
        )
    };
    assert_eq!(glass(&python(&source(""))), "New Ada");
    assert_eq!(glass(&python(&source("  lcd.putstr('Old ')\n"))), "Old ?");
}

#[test]
fn a_thread_of_its_own_class_is_run() {
    let run = python(
        "import threading\nlcd = I2cLcd(i2c, 0x27, 2, 16)\nclass Ticker(threading.Thread):\n  \
         def run(self):\n    lcd.putstr('tick')\nTicker().start()\nlcd.putstr('go ')",
    );
    assert_eq!(sure(&run), "go tick");
}
