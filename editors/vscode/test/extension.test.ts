import assert from "node:assert/strict";
import { existsSync, chmodSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { openEditor } from "./editor.ts";
import { workspace } from "./workspace.ts";

/** Each begins with a slip for `total`, on a line that is not indented and runs when `total` is 42. */
const PROGRAMS = [
  {
    name: "typed.micro",
    language: "Micro-EN",
    text: "def show(total number) {\nprintln(totl);\n}\nshow(6 * 7);\n",
  },
  {
    name: "dynamic.mlang",
    language: "MLang",
    text: "show = func(total) {\nprint(totl)\n}\ntotal = 0\nshow(6 * 7)\n",
  },
  {
    name: "actors.tt",
    language: "Tick-tock",
    text: "actor A() state __initialization__() message show(total)\noutln(str(totl))\n; message __initialize__() send show(6 * 7);;;\n",
  },
  {
    name: "prefix.micro",
    language: "Micro-RU",
    text: 'fn show(label total)\noutln + label str totl\n;\n\nnb The sum of the squares of a list.\nfn squares(list)\n  if list\n    fn() + * head list head list squares tail list;\n    0\n;\n\nshow "squares: " squares , 1 , 4 , 5 []\n',
  },
];

async function inEditor(context, files, options) {
  const editor = await openEditor(
    typeof files === "string" ? files : workspace(files),
    options,
  );
  context.after(async () => {
    await editor.picture("last");
    await editor.close();
  });
  return editor;
}

test("every dialect is checked, fixed, formatted and debugged", async (context) => {
  const editor = await inEditor(context, {
    ...Object.fromEntries(PROGRAMS.map(({ name, text }) => [name, text])),
    "plugin.calc": "print(1);\n",
  });
  const { page, sees } = editor;
  for (const { name, language } of PROGRAMS) {
    await editor.open(name);
    await sees(".statusbar", language);
    // A file whose language changes is opened anew, and has no problems for a moment. The answer
    // to a request comes after that.
    await editor.command("Format Document");
    await sees(".view-line", /^\s\s\w+.*totl/);
    await page.locator(".squiggly-error, .squiggly-warning").first().waitFor();
    await editor.command("Go to Next Problem (Error, Warning, Info)");
    await sees(".marker-widget", "did you mean `total`?");
    await page.keyboard.press("Escape");
    // The problem may still have had its place from before the formatting.
    await page.locator(".marker-widget").waitFor({ state: "detached" });
    await page.locator(".view-line").getByText("totl", { exact: true }).click();
    // Soon after the cursor moves, VS Code asks for fixes itself, which cancels any other request.
    await page
      .locator(
        ".codicon-lightbulb-autofix:visible, .codicon-gutter-lightbulb-auto-fix:visible",
      )
      .waitFor();
    await editor.command("Quick Fix...");
    await sees(".action-widget .focused", "Change to");
    await page.keyboard.press("Enter");
    await page
      .locator(".squiggly-error, .squiggly-warning")
      .waitFor({ state: "detached" });
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await page.locator(".debug-variables").getByText("Locals").click();
    await page.keyboard.press("ArrowRight");
    await sees(".debug-variables", /total.{1,3}42/);
    await editor.picture(name);
    await page.keyboard.press("F5");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await editor.command("View: Show Explorer");
  }
  await editor.open("plugin.calc");
  await sees(".statusbar", "lang plug-in");
  await page.locator(".view-line span span").nth(2).waitFor();
  await editor.command("Toggle Line Comment");
  await sees(".view-line", /^#\sprint/);
});

test("a debugged program takes typed input, and steps back", async (context) => {
  const editor = await inEditor(context, {
    "ask.micro":
      'let name inln nil;\nlet greeting + "Hello, " name;\noutln greeting\noutln "Bye"',
  });
  const { page, sees } = editor;
  await editor.open("ask.micro");
  // VS Code binds F9 and F5 to the debugger only once extensions run. The status bar names the
  // language before that, from the manifest, but a symbol has to come from the language server.
  await sees(".breadcrumbs-control", "name");
  await page.keyboard.press("Control+End");
  await page.keyboard.press("F9");
  await page.keyboard.press("F5");
  await page.locator(".debug-toolbar").waitFor();
  await editor.command("Debug Console: Focus on Debug Console View");
  await sees(".repl", "waits for input");
  await page.keyboard.type("Ada\n");
  await sees(".repl", "Hello, Ada");
  await sees(".debug-call-stack", "4:1");
  await page.locator(".debug-toolbar .codicon-debug-step-back").click();
  await sees(".debug-call-stack", "3:1");
  await sees(".debug-variables", /greeting.{1,4}Hello, Ada/);
  await editor.picture("back");
  await page.keyboard.press("F10");
  await sees(".debug-call-stack", "4:1");
  assert.equal(await page.locator(".repl").getByText("Hello, Ada").count(), 1);
});

test("a file runs, and a REPL opens, in terminals", async (context) => {
  const editor = await inEditor(context, { "a b.mlang": "print(6 * 7)\n" });
  await editor.open("a b.mlang");
  await editor.sees(".statusbar", "MLang");
  // The palette lists what is enabled as it opens, and VS Code reports its trust only after start-up.
  await editor.page
    .locator(".editor-actions .codicon-play:not(.disabled)")
    .waitFor();
  await editor.command("lang: Run File");
  await editor.sees(".xterm-rows", "42");
  await editor.command("lang: Open REPL");
  await editor.sees(".xterm-rows", "mlang>");
  await editor.page.keyboard.type("1111 * 5\n");
  await editor.sees(".xterm-rows", "5555");
});

test("a missing launcher is explained", async (context) => {
  const editor = await inEditor(
    context,
    { "a.cro": "" },
    { launcher: "no-such-launcher" },
  );
  await editor.open("a.cro");
  await editor.sees(".notification-toast", "Install Java 17");
});

test("an untrusted workspace is highlighted, and runs nothing", async (context) => {
  const folder = workspace({
    "a.cro": "var x number;",
    launcher: '#!/bin/sh\ntouch "$0.ran"',
  });
  chmodSync(path.join(folder, "launcher"), 0o755);
  const editor = await inEditor(context, folder, {
    isTrusted: false,
    launcher: path.join(folder, "launcher"),
  });
  await editor.open("a.cro");
  await editor.sees(".statusbar", "Restricted Mode");
  await editor.sees(".view-line span span", /^var$/);
  assert.equal(existsSync(path.join(folder, "launcher.ran")), false);
});
