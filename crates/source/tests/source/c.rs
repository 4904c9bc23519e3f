//! C's own meaning, as a compiler would have it.

use super::*;

#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (globals, body, wanted) in cases {
        assert_eq!(sure(&sketch(globals, body)), *wanted, "{globals} {body}");
    }
}

#[test]
fn print_follows_the_type() {
    check(&[
        (
            "",
            "lcd.print('A'); lcd.print('A' + 1); lcd.print((char)67); lcd.print(char(68));",
            "A66CD",
        ),
        (
            "",
            "byte b = 65; char c = 65; lcd.print(b); lcd.print(c); lcd.write(b); lcd.print(c, \
             DEC);",
            "65AA65",
        ),
        (
            "",
            "lcd.print(3.14159); lcd.print(2.5, 0); lcd.print(-0.125, 3); lcd.print(7 / 2.0, 1);",
            "3.143-0.1253.5",
        ),
        (
            "",
            "lcd.print(5, BIN); lcd.print(-1, HEX); lcd.print(010); lcd.print(B101); \
             lcd.print(true);",
            "101FFFFFFFF851",
        ),
        (
            "",
            "uint8_t u = 250; u += 10; int8_t s = 200; lcd.print(u); lcd.print(s); lcd.print(-7 / \
             2);",
            "4-56-3",
        ),
        ("", "unsigned long t = 100000UL * 3; int n = 9.9; lcd.print(t); lcd.print(n);", "3000009"),
        (
            "",
            r#"lcd.write("abc", 2); lcd.print("\337C\x41" "B"); lcd.printf("%3d%%", 7);"#,
            "ab°CAB  7%",
        ),
    ]);
}

#[test]
fn strings_are_built_and_walked() {
    check(&[
        (
            "",
            r#"char b[20]; sprintf(b, "%02d:%-3s|%c%04X", 7, "ab", 'z', 255); lcd.print(b);"#,
            "07:ab |z00FF",
        ),
        ("", r#"char b[5]; snprintf(b, sizeof b, "%ld", 123456L); lcd.print(b);"#, "1234"),
        (
            "",
            r#"char b[9], n[4]; strcpy(b, "x="); strcat(b, itoa(255, n, 16)); lcd.print(b);"#,
            "x=ff",
        ),
        ("", "char b[9]; dtostrf(3.14159, 6, 2, b); lcd.print(b);", "  3.14"),
        (
            "",
            r#"String s = "T"; s += 21; s = s + ' ' + String(1.5, 1); lcd.print(s + "!");"#,
            "T21 1.5!",
        ),
        (
            "",
            r#"String s(" abc "); s.trim(); s.toUpperCase(); lcd.print(s.substring(1)); lcd.print(s.length());"#,
            "BC3",
        ),
        (
            "",
            r#"const char *p = "hello"; for (p += strlen(p); *--p != 'h';) lcd.write(*p);"#,
            "olle",
        ),
        ("", r#"lcd.print("Temp: " + 4);"#, ":"),
        (
            r#"const char t[] PROGMEM = "rom";"#,
            "char c; for (byte i = 0; (c = pgm_read_byte(t + i)); i++) lcd.print(c);",
            "rom",
        ),
        (
            r#"const char *menu[] = {"one", "two"};"#,
            "for (auto item : menu) lcd.print(item);",
            "onetwo",
        ),
        (
            r#"char grid[2][4] = {"ab", "cd"};"#,
            "grid[1][0] = 'x'; lcd.print(grid[1]); lcd.print(sizeof grid);",
            "xd8",
        ),
    ]);
}

#[test]
fn control_flows_as_in_c() {
    check(&[
        (
            "",
            "for (int i = 0; i < 9; i++) { if (i == 1) continue; if (i > 3) break; lcd.print(i); }",
            "023",
        ),
        ("", "int i = 3; do lcd.print(i); while (--i); do { lcd.print('.'); } while (0);", "321."),
        (
            "",
            "switch (2) { case 1: lcd.print(1); case 2: lcd.print(2); case 3: lcd.print(3); break; \
             default: lcd.print(4); }",
            "23",
        ),
        ("", "int i = 0; while (1) { if (++i > 2) break; lcd.print(i); } lcd.print('e');", "12e"),
        ("", "int i = 0; again: lcd.print(i); if (++i < 3) goto again;", "012"),
        (
            "",
            "int x = 1; { int x = 2; lcd.print(x); } lcd.print(x > 0 && x < 2 ? \"y\" : \"n\");",
            "2y",
        ),
        ("", "int n = 0; while (true) { lcd.print(n++); } lcd.print(\"never\");", "0"),
        ("bool on = true;", "while (on) lcd.print('x');", "x"),
        ("", "for (char i = 2; i >= 0; i--) lcd.print((int)i);", "210"),
        (
            "void rest(int n) { int i; for (i = 0; i < n; i++); }",
            "for (int i = 0; i < 2; i++) { rest(30000); lcd.print(i); }",
            "01",
        ),
        (
            "void delay_ms(int n) { int i; for (i = 0; i < n; i++); }",
            "for (int i = 0; i < 2; i++) { delay_ms(9); lcd.print(i); }",
            "01",
        ),
    ]);
}

#[test]
fn functions_types_and_macros() {
    check(&[
        ("int next() { static int n = 4; return n++; }", "next(); lcd.print(next());", "5"),
        (
            "void twice(int &n) { n *= 2; } void inc(int *n) { ++*n; }",
            "int n = 3; twice(n); inc(&n); lcd.print(n);",
            "7",
        ),
        (
            "void say(int n, char end = '.') { lcd.print(n); lcd.print(end); } void say(const char \
             *s) { lcd.print(s); }",
            "say(1); say(\"a\");",
            "1.a",
        ),
        ("int fact(int n) { return n < 2 ? 1 : n * fact(n - 1); }", "lcd.print(fact(5));", "120"),
        (
            "enum Mode { OFF, LOW_POWER = 5, FULL }; enum class Way { UP, DOWN };",
            "Mode m = FULL; lcd.print(m); lcd.print((int)Way::DOWN);",
            "61",
        ),
        (
            "typedef struct { const char *name; int n; } Item; Item items[] = {{\"a\", 1}, {.n = \
             2}};",
            "Item b = items[0]; b.n = 7; Item *p = &items[0]; lcd.print(p->name); lcd.print(p->n + \
             items[1].n);",
            "a3",
        ),
        (
            "class Box { public: Box(LiquidCrystal &d, int n) : out(d), count(n) {} void show(); \
             private: LiquidCrystal &out; int count; }; void Box::show() { out.print(count++); }",
            "Box box(lcd, 8); box.show(); box.show();",
            "89",
        ),
        ("void on(LiquidCrystal *d) { d->print(map(5, 0, 10, 0, 100)); }", "on(&lcd);", "50"),
        ("void a() { lcd.print('a'); } void (*table[])() = {a, a};", "table[1]();", "a"),
        (
            "\n#define SQ(x) x * x\n#define NAME(x) #x\n#define SAY(...) lcd.print(__VA_ARGS__)\n",
            "SAY(SQ(1 + 2)); SAY(NAME(hi)); SAY(10, HEX);",
            "5hiA",
        ),
        (
            "\n#define V 2\n#if V > 2\n#define T \"a\"\n#elif defined(V) && ARDUINO >= 100\n\
             #define T \"b\"\n#endif\n",
            "lcd.print(T);",
            "b",
        ),
    ]);
}

#[test]
fn pastes_are_taken_as_they_come() {
    for source in [
        "```cpp\nlcd.print(“Hi”);\n```",
        "lcd.setCursor(0, 0)\nlcd.print(\"Hi\")",
        "  }\n  lcd.print(\"Hi\");\n}\n",
        "void loop() {\n  if (1) {\n\u{A0}\u{A0}lcd.print(\"Hi\");",
        "void greet() { lcd.print(\"Hi\"); }",
        "template <class T> T @ odd;\nlcd.print(\"Hi\");",
    ] {
        assert_eq!(sure(&c(source)), "Hi", "{source}");
    }
}

#[test]
fn what_real_projects_do_with_objects_is_followed() {
    for (globals, body, wanted) in [
        (
            "struct Item { const char *text; } items[] = {{\"a\"}, {\"b\"}};",
            "Item *first = &items[0]; lcd.print((first + 1)->text);",
            "b",
        ),
        ("struct Menu { enum { size = 4 }; } menu;", "lcd.print(menu.size);", "4"),
        ("", "char *row = new char[3]; memset(row, '-', 2); row[2] = 0; lcd.print(row);", "--"),
        ("void string(const char *text) { lcd.print(text); }", "string(\"own\");", "own"),
        ("extern \"C\" void show(int n) { lcd.print(n); }", "show({7});", "7"),
        (
            "void say(const char *format, ...) { char t[9]; va_list v; va_start(v, format); vsnprintf(t, 9, format, v); lcd.print(t); }",
            "say(\"%d%s\", 1, \"b\");",
            "1b",
        ),
    ] {
        assert_eq!(sure(&sketch(globals, body)), wanted, "{body}");
    }
}

#[test]
fn a_cast_to_string_spells_the_number() {
    let run = sketch(
        "int laps = 7;",
        r#"lcd.print("Lap " + (String) laps + (String) '/' + (String) 1.5);"#,
    );
    assert_eq!(sure(&run), "Lap 7/1.50");
}

#[test]
fn an_unclosed_quote_is_an_error_at_its_line() {
    let run = sketch("", "lcd.print(\"a\");\nlcd.print(\"Hi);\nlcd.print(\"b\");");
    assert_eq!(lines(&run, Code::Syntax), [3]);
    assert!(run.diagnostics()[0].message.contains("`\"Hi);` is not closed"));
    assert_eq!(glass(&run), "ab");

    let run = python("lcd = I2cLcd(i2c, 0x27, 2, 16)\nword = 'Hi\nlcd.putstr('a')");
    assert_eq!(lines(&run, Code::Syntax), [2]);

    let refusal = Translation::new("lcd.print(\"Hi);", Language::C, "").err().unwrap();
    assert!(refusal.message.starts_with("Line 1 cannot be read. The quote"));
}

#[test]
fn an_apostrophe_in_prose_is_no_error() {
    let run =
        c("Here's my code (it doesn't work)\nvoid setup() { lcd.begin(16, 2); lcd.print(1); }");
    assert_eq!(lines(&run, Code::Syntax), [0; 0]);
}
