import { dotPlace, expect, test } from "./lab.js";

const TWO_SCREENS = `module TC1602D
init
screen first {
  print "Helo 21.5 C"
}
screen second {
  print "Other"
  bar load 0 1 10 0
}
`;

async function drag(lab, ...cells) {
  for (const [index, cell] of cells.entries()) {
    await lab.pointAt(dotPlace("TC1602D", cell, [2, 3]));
    if (index === 0) await lab.page.mouse.down();
  }
  await lab.page.mouse.up();
}

test.beforeEach(({ lab }) => lab.write(TWO_SCREENS));

test("overtyping changes the statement that wrote the cell, on the screen that is shown", async ({ lab, page }) => {
  await lab.button("first").click();
  await lab.expectRows("Helo 21.5 C");
  await drag(lab, [2, 0]);
  await page.keyboard.type("ay");
  await lab.press("ArrowLeft", "ArrowLeft");
  await page.keyboard.type("at");
  await lab.expectRows("Heat 21.5 C");
  expect(await lab.script()).toBe(TWO_SCREENS.replace("Helo", "Heat"));
  await expect(lab.button("first")).toHaveAttribute("aria-pressed", "true");
});

test("a drag across cells makes a field, and values are tried in it", async ({ lab, page }) => {
  await lab.button("first").click();
  await drag(lab, [5, 0], [6, 0], [8, 0]);
  const value = page.getByLabel("value", { exact: true });
  await expect(value).toHaveValue("21.5");
  await value.fill("-3");
  await lab.expectRows("Helo   -3 C");
  expect(await lab.script()).toContain('  field value 5 0 4 right "-3"\n}\nscreen second');

  await lab.button("second").click();
  await expect(value).toHaveCount(0);
  await page.getByLabel("load").fill("20");
  await lab.expectRows("Other", "██");
  await lab.button("Export").click();
  await expect(page.getByRole("region", { name: "Exported code" })).toContainText("void lcd_set_value_fixed(");
  await lab.button("Header").click();
  await expect(page.getByRole("region", { name: "Exported code" })).toContainText("void lcd_show_second(void);");
});

test("a new screen gets a field by keyboard, and a notice goes away by itself", async ({ lab, page }) => {
  await lab.button("New screen").click();
  await lab.expectRows("blank");
  await page.getByLabel("Type on the glass").focus();
  await lab.press("Shift+ArrowRight", "Shift+ArrowRight", "Enter");
  await expect.poll(() => lab.script()).toContain('screen page {\n  field value 0 0 3 right "0"\n}');
  await lab.press("Shift+ArrowLeft", "Enter");
  await expect(page.getByRole("alert")).toContainText("belong to value");
  await expect(page.getByRole("alert")).toBeEmpty();
});
