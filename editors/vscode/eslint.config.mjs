import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["out"] },
  { files: ["test/**"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    // The script of `lang dump all`, which is among the core's resources.
    files: ["**/page.js"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: "tsconfig.page.json",
        tsconfigRootDir: import.meta.dirname,
      },
    },
  },
);
