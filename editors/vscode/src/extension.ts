import * as vscode from "vscode";
import { Launcher } from "./launcher.ts";
import { debugConfigurations, repl, run } from "./running.ts";
import { isProgram, Server } from "./server.ts";

interface Manifest {
  readonly contributes: {
    readonly languages: readonly { readonly id: string }[];
  };
}

const HOW_TO_INSTALL =
  "Install Java 17, unpack the lang archive, and put its bin folder on PATH, or name its launcher in the setting lang.path.";

/** The running server, or why there is none. */
let current: Promise<Server | string> = Promise.resolve(
  "lang has not started.",
);

export function activate(context: vscode.ExtensionContext): void {
  const languages = (
    context.extension.packageJSON as Manifest
  ).contributes.languages.map(({ id }) => id);
  let hasTold = false;
  // Someone who opens no program is not bothered about a missing launcher.
  const tellOnce = (document: vscode.TextDocument): void => {
    if (!hasTold && isProgram(document) && vscode.workspace.isTrusted) {
      hasTold = true;
      void withServer(() => undefined);
    }
  };
  const restart = (): void => {
    current = deactivate().then(() => start(languages));
    hasTold = false;
    vscode.workspace.textDocuments.forEach(tellOnce);
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(tellOnce),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("lang.path")) restart();
    }),
    vscode.commands.registerCommand("lang.restart", restart),
    vscode.commands.registerCommand("lang.run", (uri?: vscode.Uri) =>
      withServer((server) => run(server, uri)),
    ),
    vscode.commands.registerCommand("lang.repl", () => withServer(repl)),
    vscode.debug.registerDebugConfigurationProvider(
      "lang",
      debugConfigurations,
    ),
    vscode.debug.registerDebugAdapterDescriptorFactory("lang", {
      createDebugAdapterDescriptor: () =>
        withServer(
          ({ launcher }) =>
            new vscode.DebugAdapterExecutable(
              launcher.program,
              launcher.arguments("dap"),
            ),
        ),
    }),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  const server = await current;
  if (server instanceof Server) await server.stop().catch(() => undefined);
}

/** All that runs anything goes through here. */
async function start(languages: readonly string[]): Promise<Server | string> {
  if (!vscode.workspace.isTrusted)
    return "lang runs nothing until the workspace is trusted.";
  const launcher = Launcher.find(
    vscode.workspace.getConfiguration("lang").get("path", ""),
  );
  if (!launcher) return `The lang command was not found. ${HOW_TO_INSTALL}`;
  try {
    const server = new Server(launcher, await launcher.dialects(), languages);
    await server.start();
    return server;
  } catch (failure) {
    return `lang did not start. ${HOW_TO_INSTALL} ${String(failure)}`;
  }
}

async function withServer<T>(
  work: (server: Server) => T | Promise<T>,
): Promise<T | undefined> {
  const server = await current;
  if (server instanceof Server) return work(server);
  void vscode.window
    .showErrorMessage(server, "Open Settings")
    .then(
      (chosen) =>
        chosen &&
        vscode.commands.executeCommand(
          "workbench.action.openSettings",
          "lang.path",
        ),
    );
  return undefined;
}
