import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { LANG, workspace } from "./workspace.ts";

class Session extends DebugClient {
  adapter = spawn(LANG, ["dap"], { stdio: ["pipe", "pipe", "inherit"] });
  output = "";
  program;

  constructor(name, text) {
    super("", "", "lang");
    this.program = path.join(workspace({ [name]: text }), name);
    this.defaultTimeout = 30_000;
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on("output", (event) => (this.output += event.body.output));
  }

  async begin(breakpoints, until = "stopped", client = {}) {
    const ready = this.waitForEvent("initialized");
    await this.initializeRequest({ adapterID: "lang", ...client });
    await ready;
    await this.launchRequest({ program: this.program });
    const source = {
      path:
        client.pathFormat === "uri"
          ? pathToFileURL(this.program).href
          : this.program,
    };
    const placed = (await this.setBreakpointsRequest({ source, breakpoints }))
      .body.breakpoints;
    const [event] = await Promise.all([
      this.waitForEvent(until),
      this.configurationDoneRequest(),
    ]);
    return { placed, ...event.body };
  }

  async top(threadId) {
    return (await this.stackTraceRequest({ threadId, levels: 20 })).body
      .stackFrames[0];
  }

  async value(expression, frameId) {
    return (await this.evaluateRequest({ expression, frameId })).body;
  }

  async finish(threadId) {
    await Promise.all([
      this.waitForEvent("terminated"),
      this.continueRequest({ threadId }),
    ]);
  }
}

function debugs(title, name, text, work) {
  test(title, { timeout: 120_000 }, async (context) => {
    const session = new Session(name, text);
    context.after(() => session.adapter.kill());
    await work(session);
    session.adapter.stdin.end();
    assert.deepEqual(await once(session.adapter, "exit"), [0, null]);
  });
}

for (const [name, text, sum] of [
  ["a.cro", "def f(n number) {\n\n  println(n);\n}\nf(1); f(2);", "n + 5"],
  ["a.mlang", "f = func(n) {\n\n  print(n)\n}\nf(1); f(2)", "n + 5"],
  ["a.micro", "fn f(n)\n\n  outln str n\n;\nf 1 f 2", "+ n 5"],
  [
    "a.tt",
    "actor A() state __initialization__() message f(n)\n\n  outln(str(n))\n;\nmessage __initialize__() send f(1) send f(2);;;",
    "n + 5",
  ],
]) {
  debugs(`a conditional breakpoint in ${name}`, name, text, async (session) => {
    const condition = name === "a.micro" ? "== n 2" : "n == 2";
    const { placed, threadId } = await session.begin([
      { line: 2, condition },
      { line: 99 },
    ]);
    assert.deepEqual(
      placed.map((found) => found.verified),
      [true, false],
    );
    assert.equal(placed[0].line, 3);
    const frame = await session.top(threadId);
    assert.deepEqual([frame.line, frame.column], [3, 3]);
    const [locals] = (await session.scopesRequest({ frameId: frame.id })).body
      .scopes;
    const [n] = (await session.variablesRequest(locals)).body.variables;
    assert.match(`${n.name} ${n.value}`, /^n 2\b/);
    await assert.rejects(session.value("nothing", frame.id));
    assert.match((await session.value(sum, frame.id)).result, /^7\b/);
    await session.finish(threadId);
    await assert.rejects(session.variablesRequest(locals));
    assert.match(session.output, /^1 ?\n2 ?\n$/);
  });
}

debugs(
  "lines from 0, and URIs",
  "a.mlang",
  "x = 1\nprint(x)",
  async (session) => {
    const { threadId } = await session.begin([{ line: 1 }], "stopped", {
      linesStartAt1: false,
      columnsStartAt1: false,
      pathFormat: "uri",
    });
    const frame = await session.top(threadId);
    assert.deepEqual(
      [frame.line, frame.column, new URL(frame.source.path).protocol],
      [1, 0, "file:"],
    );
  },
);

debugs(
  "a missing program, and then a static error",
  "a.cro",
  "println(x);",
  async (session) => {
    await assert.rejects(
      session.launchRequest({ program: "missing.cro" }),
      /cannot read/,
    );
    assert.equal((await session.begin([], "exited")).exitCode, 1);
    assert.match(session.output, /a\.cro:1:9/);
  },
);

debugs(
  "a warning explains the error on its line",
  "a.mlang",
  "print(1 + (2 ^ 3))",
  async (session) => {
    const { threadId } = await session.begin([]);
    await session.finish(threadId);
    assert.match(session.output, /this line has a warning: `\^` is logical/);
  },
);

debugs(
  "an error under a million calls",
  "a.mlang",
  "f = func(n) { if (n == 0) { 1 / n } else { 1 + f(n - 1) } }\nf(1000000)",
  async (session) => {
    const { reason, threadId } = await session.begin([]);
    assert.equal(reason, "exception");
    const [frame] = (
      await session.stackTraceRequest({ threadId, startFrame: 1000, levels: 1 })
    ).body.stackFrames;
    assert.equal((await session.value("n", frame.id)).result, "1000");
    assert.ok(
      (await session.stackTraceRequest({ threadId })).body.stackFrames.length >
        20,
    );
  },
);

debugs(
  "a list of a million items",
  "a.micro",
  "fn upto(n list) if n fn() upto - n 1 , + n 0.5 list; list;\nlet all upto 1000000 [];\noutln str size all",
  async (session) => {
    const { threadId } = await session.begin([{ line: 3 }]);
    const { indexedVariables, variablesReference } = await session.value(
      "all",
      (await session.top(threadId)).id,
    );
    assert.equal(indexedVariables, 1_000_000);
    const page = await session.variablesRequest({
      variablesReference,
      filter: "indexed",
      start: 999_998,
      count: 2,
    });
    assert.deepEqual(
      page.body.variables.map((item) => item.value),
      ["999999.5", "1000000.5"],
    );
  },
);

debugs(
  "a hundred thousand actors",
  "a.tt",
  `class W(id) state __initialization__();;
  actor A() state __initialization__() message __initialize__() send m(100000);
  message m(n) when => n start W(n) send m(n - 1) => true
  outln("done");;;;`,
  async (session) => {
    const { threadId } = await session.begin([{ line: 4 }]);
    const { threads } = (await session.threadsRequest()).body;
    assert.match(threads.find((thread) => thread.id === threadId).name, /^A /);
    assert.ok(
      await session.top(
        threads.findLast((thread) => thread.name.startsWith("W ")).id,
      ),
    );
    await session.finish(threadId);
  },
);

debugs(
  "an endless program pauses, and ends with its client",
  "a.cro",
  "println(1); for { }",
  async (session) => {
    await session.begin([], "output");
    await Promise.all([
      session.waitForEvent("stopped"),
      session.pauseRequest({ threadId: 1 }),
    ]);
    await session.continueRequest({ threadId: 1 });
  },
);

debugs(
  "types, all items, Set Value, hovers and unknown requests",
  "a.cro",
  "var a [5000]number;\ndef f(n number) {\nprintln(n + a[2]);\n}\nf(1);",
  async (session) => {
    await session.customRequest("setFunctionBreakpoints", {
      breakpoints: [{ name: "f" }],
    });
    const { threadId } = await session.begin([]);
    const frameId = (await session.top(threadId)).id;
    const [locals] = (await session.scopesRequest({ frameId })).body.scopes;
    const [n] = (await session.variablesRequest(locals)).body.variables;
    assert.deepEqual([n.value, n.type], ["1", "number"]);
    const { variablesReference } = await session.value("a", frameId);
    const items = await session.variablesRequest({ variablesReference });
    assert.equal(items.body.variables.length, 5000);
    await session.setVariableRequest({ ...locals, name: "n", value: "40" });
    await session.setVariableRequest({
      variablesReference,
      name: "2",
      value: "1 + 1",
    });
    await assert.rejects(
      session.setVariableRequest({ ...locals, name: "n", value: "true" }),
      /mismatch/,
    );
    await assert.rejects(
      session.evaluateRequest({
        expression: "f(1)",
        frameId,
        context: "hover",
      }),
    );
    await assert.rejects(session.customRequest("modules", {}), /not supported/);
    await session.finish(threadId);
    assert.match(session.output, /^42\s*$/);
  },
);

debugs(
  "typed input, a log point and a step back",
  "a.micro",
  'let name inln nil;\noutln name\noutln "end"',
  async (session) => {
    await session.begin(
      [{ line: 2, logMessage: "got {name}" }, { line: 3 }],
      "output",
    );
    assert.match(session.output, /waits for input/);
    const [stop] = await Promise.all([
      session.waitForEvent("stopped"),
      session.evaluateRequest({ expression: "Ada", context: "repl" }),
    ]);
    const { threadId } = stop.body;
    await Promise.all([
      session.waitForEvent("stopped"),
      session.stepBackRequest({ threadId }),
    ]);
    assert.equal((await session.top(threadId)).line, 2);
    await Promise.all([
      session.waitForEvent("stopped"),
      session.continueRequest({ threadId }),
    ]);
    await session.finish(threadId);
    assert.match(session.output, /^[^\n]*\ngot Ada\n+Ada\n+end\n$/);
  },
);

debugs(
  "a breakpoint that is set before its dialect is known",
  "a.txt",
  "x = 1\nprint(x)",
  async (session) => {
    const source = { path: session.program };
    await session.setBreakpointsRequest({ source, breakpoints: [{ line: 2 }] });
    await session.launchRequest({ program: session.program, lang: "mlang" });
    const [changed] = await Promise.all([
      session.waitForEvent("breakpoint"),
      session.waitForEvent("stopped"),
      session.configurationDoneRequest(),
    ]);
    assert.equal(changed.body.breakpoint.verified, true);
  },
);
