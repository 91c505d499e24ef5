import { execFile } from "node:child_process";
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";

export interface Dialect {
  readonly id: string;
  readonly name: string;
  readonly extensions: readonly string[];
}

/** A program and its first arguments. No shell ever reads them. */
export class Launcher {
  private constructor(
    readonly program: string,
    private readonly leading: readonly string[],
  ) {}

  /** The launcher that the setting names, or else the one on PATH. */
  static find(setting: string): Launcher | undefined {
    const isWindows = process.platform === "win32";
    const file = path.isAbsolute(setting)
      ? [setting].find(isProgram)
      : onPath(setting || (isWindows ? "lang.cmd" : "lang"));
    if (file === undefined) return undefined;
    return isWindows ? Launcher.withoutBatchFile(file) : new Launcher(file, []);
  }

  /** Only a shell can run a batch file, so Java is started as that file would start it. */
  private static withoutBatchFile(batch: string): Launcher | undefined {
    const home = path.dirname(path.dirname(realpathSync(batch)));
    const javaHome = process.env.JAVA_HOME;
    const java = javaHome
      ? path.join(javaHome, "bin", "java.exe")
      : onPath("java.exe");
    return java === undefined
      ? undefined
      : new Launcher(java, [
          "-XX:+UseParallelGC",
          "-XX:StackReservedPages=0",
          "-XX:+DisplayVMOutputToStderr",
          `-Dlang.home=${home}`,
          "-jar",
          path.join(home, "lib", "lang.jar"),
        ]);
  }

  arguments(...words: string[]): string[] {
    return [...this.leading, ...words];
  }

  async dialects(): Promise<Dialect[]> {
    const { stdout } = await promisify(execFile)(
      this.program,
      this.arguments("list"),
    );
    return stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => {
        const [id = "", ...words] = line.trim().split(/\s+/);
        return {
          id,
          name: words.filter((word) => !word.startsWith(".")).join(" "),
          extensions: words.filter((word) => word.startsWith(".")),
        };
      });
  }
}

/** A relative folder on PATH would let a workspace supply the program. */
function onPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name))
    .find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
