/** A language is one record. It is loaded by every build, so its larger parts are modules that load when needed. */
import type { Preset } from '../lsp/preset.js'
import type { Answer, CodeError, FileType, Findings, Position, Server } from '../lsp/types.js'
import type { Generated } from '../project/sources.js'
import type { CodeLine, CodeRange } from './code.js'

interface KnownFileType extends FileType {
  /** The grammar that colours the signatures in its hovers, if not its own. */
  signatureLang?: string
}

/** Finds what may be the path in an import. The server then says whether it is one. */
interface ImportPaths {
  /** Its first group is the path. It is also shown the line above, and needs the flags `dg`. */
  pattern: RegExp
  /** Matches the innermost scope that the grammar gives the path's start. */
  scope: RegExp
  /** A path stands for all the files of a folder. */
  isFolder?: boolean
}

export interface Language {
  /** As people write it. */
  name: string
  /** By the id of each grammar that it covers. */
  fileTypes: Record<string, KnownFileType>
  /** Turning on the first of `fileTypes` turns on the others. */
  isFamily?: boolean
  /** `--hovers` only notes that its server is missing, so that builds which were set up without it go on working. */
  isOptional?: boolean
  /** Matches a `command` that runs the preset's server. Any other is the user's own server. */
  command?: RegExp
  /** The user's own server still gets the preset and the rules. Otherwise it gets nothing of this record. */
  sharesPreset?: boolean
  /** Of its source files. A change to a source, configuration or lock file outdates a server's answers. */
  extensions: string[]
  /** Matches the names of the files that configure a project. */
  configFiles?: RegExp
  /** These count in the folders above the project too. */
  lockFiles?: string[]
  /** A program that the server's may be a link to, and whose command `which` then names the real one. */
  versionManager?: { name: string; env: Record<string, string> }
  /** Where its tools write in a project. No language's answers depend on those folders. */
  generated?: Generated
  /** Names of fences that have its colours, but hold a session with prompts and output. */
  transcripts?: string[]
  /** For a language whose examples have a mark that hides a line. Gives nothing for a line without one. */
  readHiddenLine?(text: string): { text: string; isHidden: boolean } | undefined
  importPaths?: ImportPaths
  /** For a language whose builds bundle installed packages: the usual names of the folders that they write. */
  outputs?: string[]
  /** A failure in such words says only that the build leaves the file out. */
  leftOut?: RegExp
  /**
   * For a language whose server sees one project at a time. `projectOf` gives the top of the one that `folder` lies in,
   * or nothing if a server at `root` will do.
   */
  projects?(): Promise<{ projectOf(folder: string, root: string): string | undefined }>
  /** How its server is run, how it writes documentation, and the known error that it has to find. */
  server(): Promise<{ presetFor(server: Server): Preset }>
  /** How its fences become programs. */
  rules?(): Promise<FenceRules>
  /** For a language whose server is not its compiler. Checks then go to this, and only hovers to the server. */
  compiler?(): Promise<{ compilerFor(root: string): Compiler }>
}

/** One program to check. */
export interface Compilation {
  /** The id of its language. */
  lang: string
  text: string
  /** Where the text lies, if it is that of a real file. */
  path?: string
  /** The bare words of the fence's info string, such as `edition2015`. */
  flags: string[]
  /** How long the author allows for it, in milliseconds. */
  timeout?: number
}

/** One serves a root for as long as our process lives. It is asked about many programs at once. */
export interface Compiler {
  /** Rejects with a `ServerError` if a tool is missing or cannot be used. */
  check(compilation: Compilation): Promise<Findings>
}

/** What is known of a fence beside its lines. */
export interface FenceFacts extends Pick<Compilation, 'lang' | 'flags'> {
  root: string
  /** Its errors count. Otherwise it is only completed for the sake of hovers. */
  isCheck: boolean
  /** It is checked under the option `examples`. */
  isListed?: boolean
}

/** One file of a fence's program. */
export interface CodeFile {
  name: string
  /** The id of its language. A file in none, such as JSON, is only there to be imported. */
  lang: string | undefined
  lines: CodeLine[]
}

export interface FenceRules {
  /** The code in one fence that is a session with prompts and output. Nothing for any other, unless `isNamed` so. */
  readTranscript?(lines: CodeLine[], isNamed: boolean): CodeLine[] | undefined
  /**
   * Makes a whole program of a fence's lines, and of the context above them. An error on an added line goes to the
   * fence's own line above it. May throw a `ServerError`.
   */
  complete?(lines: CodeLine[], fence: FenceFacts): CodeLine[]
  /** Cuts a program into files. `commentText` gives the words of a line that is a notation, such as `@filename: a.ts`. */
  splitFiles?(lines: CodeLine[], lang: string, commentText: (line: CodeLine) => string): CodeFile[]
  /** Reads a comment such as `@strict: false`. Gives nothing if `tag` is no option, and no `value` if that is wrong. */
  readCompilerOption?(tag: string, value: string | undefined): { name: string; value: unknown } | undefined
  /** Whether a fence may have this error, as a fragment may leave a name unused. Its positions count `lines`. */
  forgives?(error: CodeError, lines: CodeLine[]): boolean
  /** For a server that goes on guessing where no error is. Gives a test for such answers. */
  findGuesses?(
    lines: CodeLine[],
    errorAt: (range: CodeRange) => CodeError | undefined,
  ): (name: CodeRange, answer: Answer) => boolean
  /** For a server that may name a wrong line as the definition of `word`. */
  mayDefine?(line: string, word: string): boolean
  /** Whether the `places` that a server names for `name`, all in the file with these `lines`, declare one thing. */
  isOneSymbol?(name: CodeRange, places: Position[], lines: string[]): boolean
  /** Whether the server's first place is the one meant, as where `{ name }` is both a variable and a field. */
  meansFirst?(name: CodeRange): boolean
}
