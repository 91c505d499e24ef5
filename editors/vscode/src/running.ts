import * as path from "node:path";
import * as vscode from "vscode";
import { isProgram, type Server } from "./server.ts";

/** Runs the file as a task, whose terminal stays open to show how it ended. */
export async function run(server: Server, uri?: vscode.Uri): Promise<void> {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (
    !document ||
    !isProgram(document) ||
    document.isUntitled ||
    (document.isDirty && !(await document.save()))
  ) {
    void vscode.window.showInformationMessage(
      "Open and save a program to run it.",
    );
    return;
  }
  const { launcher } = server;
  const process = new vscode.ProcessExecution(
    launcher.program,
    launcher.arguments("run", "--", document.fileName),
    { cwd: path.dirname(document.fileName) },
  );
  const scope =
    vscode.workspace.getWorkspaceFolder(document.uri) ??
    vscode.TaskScope.Workspace;
  const task = new vscode.Task(
    { type: "process" },
    scope,
    path.basename(document.fileName),
    "lang",
    process,
    [],
  );
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

export async function repl(server: Server): Promise<void> {
  const choices = server.dialects.map(({ id, name }) => ({ id, label: name }));
  const dialect =
    (await server.infoOf(vscode.window.activeTextEditor?.document)) ??
    (await vscode.window.showQuickPick(choices, { title: "Language" }));
  if (dialect) {
    vscode.window
      .createTerminal({
        name: `${dialect.id} REPL`,
        shellPath: server.launcher.program,
        shellArgs: server.launcher.arguments("repl", dialect.id),
        isTransient: true,
      })
      .show();
  }
}

/** Makes F5 work with no launch.json. */
export const debugConfigurations: vscode.DebugConfigurationProvider = {
  resolveDebugConfiguration(folder, given) {
    const document = vscode.window.activeTextEditor?.document;
    if (given.type || !document || !isProgram(document)) {
      return { cwd: folder?.uri.fsPath, ...given };
    }
    return {
      ...given,
      type: "lang",
      request: "launch",
      name: path.basename(document.fileName),
      program: document.fileName,
      cwd: path.dirname(document.fileName),
    };
  },
};
