import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { launchChromium } from "./browser.ts";
import { LANG, workspace } from "./workspace.ts";

/** Where test/run has put code-server, which is VS Code served to a browser. */
const CODE_SERVER = path.resolve(
  "out/vscode/node_modules/code-server/out/node/entry.js",
);

/** Opens the folder in VS Code, with the packaged extension. */
export async function openEditor(
  folder,
  { launcher = "", isTrusted = true } = {},
) {
  const home = workspace({});
  const configure = (scope, values) => {
    mkdirSync(path.join(home, "data", scope), { recursive: true });
    writeFileSync(
      path.join(home, "data", scope, "settings.json"),
      JSON.stringify(values),
    );
  };
  configure("User", {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "chat.disableAIFeatures": true,
    "editor.minimap.enabled": false,
    "debug.internalConsoleOptions": "neverOpen",
    "window.title": "lang",
    "editor.fontSize": 15,
    "extensions.autoCheckUpdates": false,
    "security.workspace.trust.startupPrompt": "never",
    "terminal.integrated.gpuAcceleration": "off",
  });
  // A path belongs to the machine, which to a browser is a remote one.
  configure("Machine", { "lang.path": launcher });
  // VSCODE_CLI keeps a login shell from replacing PATH.
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_CLI: "1",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    PATH: path.dirname(LANG) + path.delimiter + process.env.PATH,
  };
  const command = [
    CODE_SERVER,
    "--user-data-dir",
    path.join(home, "data"),
    "--extensions-dir",
    path.join(home, "extensions"),
  ];
  execFileSync(
    process.execPath,
    [...command, "--install-extension", "lang.vsix"],
    { env, stdio: "pipe" },
  );
  const options = [
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    "none",
    "--disable-telemetry",
    "--disable-update-check",
    ...(isTrusted ? ["--disable-workspace-trust"] : []),
  ];
  const server = spawn(process.execPath, [...command, ...options], {
    env,
    detached: true,
  });
  const address = await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) =>
      /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.forEach(resolve),
    );
    server.on("exit", () => reject(new Error("code-server has ended")));
  });
  const browser = await launchChromium();
  const page = await browser.newPage({
    viewport: { width: 1200, height: 520 },
  });
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 60) * 1000);
  await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`);

  /** Waits until the part of the window shows the text. */
  const sees = (selector, text) =>
    page.locator(selector).filter({ hasText: text }).first().waitFor();
  return {
    page,
    sees,
    async open(name) {
      await page
        .locator(".explorer-folders-view")
        .getByText(name, { exact: true })
        .dblclick();
      await sees(".tab.active", name);
    },
    async command(title) {
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(`>${title}`);
      await sees(".quick-input-list .focused", title);
      await page.keyboard.press("Enter");
      await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
    },
    picture: (name) => page.screenshot({ path: `out/${name}.png` }),
    async close() {
      await browser.close();
      process.kill(-server.pid, "SIGKILL");
    },
  };
}
