/** The option `examples`: which languages are checked, and by what. */
import { resolve } from 'node:path'
import type { Checker } from '../../../toolchains/src/compilers/checker.js'
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import type { ServerOptions } from '../../../toolchains/src/lsp/types.js'
import { isRecord } from '../../../util/src/values.js'
import { expectKeys, expectOption } from './expect.js'
import type { LanguageNames } from './languages.js'
import { expectCommand, expectServerOptions, type HoverSettings, readByLanguage, SERVER_KEYS } from './servers.js'

/** How one language is checked: by a command, by a server of your own, or by our preset with changes. */
export interface ExampleLanguageOptions extends ServerOptions {
  /** A program and its arguments, whose exit status decides. It gets the code as `{file}`, or else on standard input. */
  check?: readonly string[]
}

/** Which examples are checked. */
export interface ExampleOptions {
  /** By language or alias. `true` takes that language's server in `hovers`, or else our preset. */
  languages?: Record<string, boolean | ExampleLanguageOptions>
  /** The project. A fence imports as a file in this folder would. By default that of `hovers`, or `'.'`. */
  root?: string
  /** A file of known failures, which then pass. `codenotes --update-baseline` writes it. */
  baseline?: string
  /** How long one example may take, in milliseconds. Default `30000`. */
  timeout?: number
}

export interface ExampleSettings {
  /** By the id of a language. One that is equal to the language's server in `hovers` is that very object. */
  checkers: Map<string, Checker>
  preludes: Map<string, string>
  /** Absolute. */
  baseline: string | undefined
  /** The baseline is about to be written, so every failure counts as known. */
  updatesBaseline?: boolean
  timeout: number | undefined
}

/** Node's timers fire at once beyond this. */
const LONGEST_TIMEOUT = 2 ** 31 - 1

export function resolveExamplesOption(
  options: ExampleOptions | undefined,
  hovers: HoverSettings | undefined,
  names: LanguageNames,
): ExampleSettings | undefined {
  if (options === undefined) return undefined
  expectOption('examples', isRecord(options), 'an object such as {languages: {ts: true}}')
  expectKeys('examples', options, ['languages', 'root', 'baseline', 'timeout'])
  const { languages = {}, root: folder = hovers?.root ?? '.', baseline, timeout } = options
  expectOption('examples.root', typeof folder === 'string', 'the path of a folder')
  const isPath = typeof baseline === 'string' && baseline !== ''
  expectOption('examples.baseline', baseline === undefined || isPath, 'the path of a file')
  const isTime = typeof timeout === 'number' && timeout > 0 && timeout <= LONGEST_TIMEOUT
  expectOption('examples.timeout', timeout === undefined || isTime, 'a number of milliseconds above 0')

  function expectLanguage(option: string, own: ExampleLanguageOptions, lang: string): void {
    expectKeys(option, own, [...SERVER_KEYS, 'check'])
    const hasTool = Boolean(knownLanguage(lang) ?? own.check ?? own.command ?? hovers?.servers.get(lang))
    expectOption(option, hasTool, 'an object with a `check` or a `command`, since we have no preset for that language')
    expectOption(option, !(own.check && own.command), 'an object with a `check` or a `command`, and not both')
    expectCommand(`${option}.check`, own.check)
    expectServerOptions(option, own)
  }

  const root = resolve(folder)
  const checkers = new Map<string, Checker>()
  const preludes = new Map<string, string>()
  for (const [lang, { prelude, ...own }] of readByLanguage('examples.languages', languages, names, expectLanguage)) {
    const server = hovers?.servers.get(lang)
    // What was set for one program means nothing to another.
    const inherited = own.check || own.command ? { extension: server?.extension } : server
    const checker = { ...inherited, ...own, root }
    checkers.set(lang, server && JSON.stringify(server) === JSON.stringify(checker) ? server : checker)
    if (prelude !== undefined) preludes.set(lang, prelude)
  }
  return { checkers, preludes, baseline: baseline && resolve(baseline), timeout }
}
