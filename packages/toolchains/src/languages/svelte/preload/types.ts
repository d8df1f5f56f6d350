/** What we use of the server's own copies of TypeScript and svelte2tsx. Their paths have forward slashes. */

export interface System {
  fileExists(path: string): boolean
  readFile(path: string, encoding?: string): string | undefined
  writeFile(path: string, text: string): void
  readDirectory(folder: string, extensions: string[], exclude?: string[], include?: string[]): string[]
}

export interface ParsedConfig {
  fileNames: string[]
  projectReferences?: { path: string }[]
  errors: { code: number; category: number; messageText: unknown }[]
}

export interface TypeScript {
  version: string
  /** TypeScript 7 has none, nor anything below. */
  sys: System
  findConfigFile(folder: string, exists: (path: string) => boolean, name: string): string | undefined
  flattenDiagnosticMessageText(text: unknown, newLine: string): string
  readJsonConfigFile(path: string, read: System['readFile']): unknown
  resolveProjectReferencePath(reference: { path: string }): string
  parseJsonSourceFileConfigFileContent(
    json: unknown,
    host: System,
    folder: string,
    options: undefined,
    path: string,
    ...rest: unknown[]
  ): ParsedConfig
}

export interface Svelte2tsx {
  svelte2tsx(text: string, options: { filename?: string; emitOnTemplateError?: boolean }): unknown
}
