import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import type { Dialect, Launcher } from "./launcher.ts";

const PLUGIN = "lang-plugin";

interface DialectInfo {
  readonly id: string;
  readonly lineComment?: string;
}

export function isProgram(document: vscode.TextDocument): boolean {
  return document.languageId.startsWith("lang-");
}

/** The language server, which also says what language each document is in. */
export class Server {
  private readonly client: LanguageClient;
  private readonly listeners: vscode.Disposable[] = [];
  private comments?: vscode.Disposable;

  constructor(
    readonly launcher: Launcher,
    readonly dialects: readonly Dialect[],
    private readonly languages: readonly string[],
  ) {
    this.client = new LanguageClient(
      "lang",
      "lang",
      { command: launcher.program, args: launcher.arguments("lsp") },
      {
        documentSelector: languages.flatMap((language) => [
          { language, scheme: "file" },
          { language, scheme: "untitled" },
        ]),
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, diagnostics);
            void this.adapt(
              vscode.workspace.textDocuments.find(
                (open) => open.uri.toString() === uri.toString(),
              ),
            );
          },
        },
      },
    );
  }

  async start(): Promise<void> {
    await this.client.start();
    this.listeners.push(
      vscode.workspace.onDidOpenTextDocument((document) =>
        this.claim(document),
      ),
      vscode.window.onDidChangeActiveTextEditor((editor) =>
        this.adapt(editor?.document),
      ),
    );
    await Promise.all(
      vscode.workspace.textDocuments.map((document) => this.claim(document)),
    );
  }

  async stop(): Promise<void> {
    vscode.Disposable.from(...this.listeners).dispose();
    this.comments?.dispose();
    await this.client.dispose();
  }

  async infoOf(
    document: vscode.TextDocument | undefined,
  ): Promise<DialectInfo | undefined> {
    if (
      !document ||
      !isProgram(document) ||
      this.client.state !== State.Running
    )
      return undefined;
    // A request fails if the text has changed meanwhile; the new text's diagnostics ask again.
    return (
      (await this.client
        .sendRequest<DialectInfo | null>("lang/dialect", {
          uri: this.client.code2ProtocolConverter.asUri(document.uri),
        })
        .catch(() => null)) ?? undefined
    );
  }

  /** Takes a plug-in's file, unless another extension knows its language. */
  private async claim(document: vscode.TextDocument): Promise<void> {
    const extension = path.extname(document.fileName).toLowerCase();
    if (
      document.languageId === "plaintext" &&
      this.dialects.some((dialect) => dialect.extensions.includes(extension))
    ) {
      await vscode.languages.setTextDocumentLanguage(document, PLUGIN);
    }
  }

  private async adapt(
    document: vscode.TextDocument | undefined,
  ): Promise<void> {
    const info = await this.infoOf(document);
    if (!document || !info || document.isClosed) return;
    const language =
      this.languages.find((known) => known === `lang-${info.id}`) ?? PLUGIN;
    if (language !== document.languageId) {
      await vscode.languages.setTextDocumentLanguage(document, language);
    }
    if (
      language === PLUGIN &&
      document === vscode.window.activeTextEditor?.document
    ) {
      // All plug-ins share one language, whose comment is that of the file in front.
      this.comments?.dispose();
      this.comments = vscode.languages.setLanguageConfiguration(PLUGIN, {
        comments: { lineComment: info.lineComment },
      });
    }
  }
}
