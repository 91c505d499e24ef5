import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

/** The launcher under test. */
export const LANG = process.env.LANG_LAUNCHER ?? path.resolve("../../lang");

/** A new folder with these files. Its name would do harm if a shell read it. */
export function workspace(files: Record<string, string>): string {
  const folder = mkdtempSync(path.join(tmpdir(), "lang $(false); "));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files))
    writeFileSync(path.join(folder, name), text);
  return folder;
}
