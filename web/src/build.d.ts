// What vite.config.ts puts in at build time.
declare const KEYWORDS: string[];
declare const EXAMPLES: Record<string, string>;
declare const PACKAGE_FILE: string;

declare module "pyodide/pyodide.asm.mjs" {
  const create: NonNullable<
    NonNullable<Parameters<typeof import("pyodide").loadPyodide>[0]>["createPyodideModule"]
  >;
  export default create;
}
