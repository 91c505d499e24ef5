// Tries the page of `lang dump all --format html` in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./browser.ts";
import { LANG, workspace } from "./workspace.ts";

const FIB = `fib = func(n) {
  if (n < 2) { n } else { fib(n - 1) + fib(n - 2) }
}
print(fib(20))
`;

const cwd = workspace({});
const browser = await launchChromium();
after(() => browser.close());

/** Opens a program's page. The test fails if that logs an error or asks for anything else. */
async function open(context, name, text) {
  writeFileSync(path.join(cwd, name), text);
  const file = path.join(cwd, "stages.html");
  const options = { cwd, maxBuffer: 1 << 26 };
  writeFileSync(
    file,
    execFileSync(LANG, ["dump", "all", "--format", "html", name], options),
  );
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({
    viewport: { width: 1400, height: 760 },
  });
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => {
    if (!request.isNavigationRequest()) troubles.push(request.url());
  });
  context.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(address);
  return page;
}

const heading = (page, title) =>
  page.locator("h2 > button", { hasText: new RegExp(`^${title}`, "i") });
const column = (page, title) =>
  page.locator(".column", { has: heading(page, title) });
const piece = (page, title, text) =>
  column(page, title).getByText(text, { exact: true }).first();

/** The marked text of a column, with a blank between lines. */
function marked(page, title) {
  return column(page, title)
    .locator(".code div:has(.marked)")
    .evaluateAll((lines) =>
      lines
        .map((line) =>
          [...line.querySelectorAll(".marked")]
            .map((piece) => piece.textContent)
            .join("")
            .trim(),
        )
        .join(" "),
    );
}

/** Whether the first marked piece lies within the column's visible part. */
async function showsMark(page, title) {
  const view = await column(page, title).locator(".code").boundingBox();
  const mark = await column(page, title)
    .locator(".marked")
    .first()
    .boundingBox();
  return (
    mark.y >= view.y &&
    mark.y + mark.height <= view.y + view.height &&
    mark.x >= view.x &&
    mark.x + mark.width <= view.x + view.width
  );
}

test("a click marks one expression in every column, and brings it into view", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  await piece(page, "source", "-").click();
  for (const [title, text] of Object.entries({
    source: "n - 1",
    "syntax tree": "Infix - left: Variable n right: Literal 1",
    IR: "Operators.subtract(n, 1)",
    inference: "(subtract l0 1)",
    inlining: "(lsub l0 1)",
    bytecode: "LLOAD 0 LDC 1L LSUB",
  })) {
    assert.equal(await marked(page, title), text);
    assert.ok(await showsMark(page, title), title);
  }
  await piece(page, "bytecode", "LCMP").click();
  assert.equal(await marked(page, "source"), "n < 2");
  assert.ok(await showsMark(page, "syntax tree"));
});

test("a drag chooses the expression, and a declaration all its uses", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  const minus = await piece(page, "source", "-").boundingBox();
  await page.mouse.move(minus.x - 2 * minus.width, minus.y + 5);
  await page.mouse.down();
  await page.mouse.move(minus.x + 3 * minus.width, minus.y + 5);
  await page.mouse.up();
  assert.equal(await marked(page, "source"), "n - 1");
  await piece(page, "source", "n").click();
  assert.equal(
    await marked(page, "bytecode"),
    "LLOAD 0 LLOAD 0 LLOAD 0 LLOAD 0",
  );
});

test("a column says so when nothing in it matches", async (t) => {
  const page = await open(
    t,
    "unused.mlang",
    "f = func(n) { n - 1 }\nprint(0)\n",
  );
  await piece(page, "source", "-").click();
  assert.equal(
    await column(page, "IR").locator(".matches").textContent(),
    "1 match",
  );
  assert.match(
    await column(page, "bytecode").locator(".matches").textContent(),
    /^No match/,
  );
});

test("the keyboard does what the mouse does", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return marked(page, "source");
  };
  // The heading comes first. Then the keys go to `fib`, down to `if`, and past the bracket to `n`.
  assert.match(
    await press("Tab", "Tab", "ArrowDown", "ArrowDown"),
    /^if \(n < 2\).*}$/,
  );
  assert.equal(await press("ArrowRight", "ArrowRight"), "n");
  assert.equal(await press("+"), "n < 2");
  assert.equal(await press("-"), "n");
  // In the tree, the line after that variable is the literal.
  assert.equal(await press("Tab", "Tab", "ArrowDown"), "2");
  assert.equal(await press("Escape"), "");
});

test("a pass that changed nothing is folded, and any column folds", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  assert.match(
    await heading(page, "switches").textContent(),
    /changed nothing/,
  );
  assert.equal(
    await column(page, "switches").locator(".about").isVisible(),
    false,
  );
  await heading(page, "switches").press("Enter");
  assert.ok(await column(page, "switches").locator(".about").isVisible());
  await heading(page, "inlining").click();
  assert.equal(
    await heading(page, "inlining").getAttribute("aria-expanded"),
    "false",
  );
  assert.equal(
    await column(page, "inlining").locator(".code").isVisible(),
    false,
  );
});

/** The relative luminance of a CSS colour, as WCAG defines it. */
function luminance(colour) {
  const [r, g, b] = colour
    .match(/\d+/g)
    .map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

test("marked text is legible in light and in dark", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  await piece(page, "source", "func").click();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const colours = await page
      .locator(".marked")
      .evaluateAll((pieces) =>
        pieces
          .map((piece) => getComputedStyle(piece))
          .map((style) => [style.color, style.backgroundColor]),
      );
    assert.ok(colours.length > 0);
    for (const pair of colours) {
      const [text, ground] = pair.map((colour) => luminance(colour) + 0.05);
      assert.ok(
        (colorScheme === "dark" ? text / ground : ground / text) >= 4.5,
        `${colorScheme}: ${pair}`,
      );
    }
  }
});

test("a program's text stays text", async (t) => {
  const string = `"</script><!-- <img src=x> &amp; {{script}} $1 '😀'"`;
  const lines = [
    `var n number = 2;\t// </div> "<b>`,
    `println(${string}, n - 1);`,
  ];
  const page = await open(t, "<i>&.cro", lines.join("\r\n"));
  assert.deepEqual(
    await page.locator(".source .code div").allTextContents(),
    lines,
  );
  assert.equal(await page.locator("img, b, i").count(), 0);
  assert.match(await page.title(), /^<i>&\.cro/);
  await piece(page, "source", "-").click();
  assert.equal(await page.locator("#choice").textContent(), "n - 1 in line 2");
  assert.match(
    await page
      .locator("[http-equiv=Content-Security-Policy]")
      .getAttribute("content"),
    /^default-src 'none';/,
  );
});

test("a large program is cut, with a notice", async (t) => {
  assert.equal(
    await (await open(t, "fib.mlang", FIB)).locator("#notice").count(),
    0,
  );
  const page = await open(
    t,
    "large.mlang",
    FIB + "print(fib(3))\n".repeat(996),
  );
  assert.match(
    await page.locator("#notice").textContent(),
    /line 500 of 1,000/,
  );
  assert.equal(await page.locator(".source .code div").count(), 500);
  // The function's code comes after that of all the lines that are left out.
  await piece(page, "source", "-").click();
  assert.equal(await marked(page, "bytecode"), "LLOAD 0 LDC 1L LSUB");
});

test("a variable's uses include its assignments", async (t) => {
  const page = await open(t, "x.mlang", "x = 1\nx = 2\nprint(x)\n");
  await piece(page, "source", "x").click();
  assert.equal(await marked(page, "source"), "x = 1 x x");
  assert.equal(await marked(page, "IR"), "let x x = 1 x = x");
});

test("the bytecode stays in view, however many passes are open", async (t) => {
  const page = await open(t, "fib.mlang", FIB);
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const folded of await page.locator(".unchanged button").all())
    await folded.press("Enter");
  await heading(page, "inference").scrollIntoViewIfNeeded();
  const { x, width } = await column(page, "bytecode").boundingBox();
  assert.ok(x >= 0 && x + width <= 1280);
});

test("a plug-in gets the page with no code of its own", async (t) => {
  const page = await open(t, "a.calc", "let f = fun(n) n - 1;\nprint(f(1));\n");
  await piece(page, "source", "-").click();
  assert.equal(await marked(page, "IR"), "-(n, 1.0)");
  assert.equal(await marked(page, "bytecode"), "DLOAD 0 LDC 1.0D DSUB");
});
