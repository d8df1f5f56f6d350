/** The option `hovers`, and the settings of a language server. */
import { resolve } from 'node:path'
import { knownLanguage, LANGUAGES } from '../../../toolchains/src/languages/index.js'
import type { Server, ServerOptions } from '../../../toolchains/src/lsp/types.js'
import { isRecord } from '../../../util/src/values.js'
import { expectKeys, expectOption, OptionError } from './expect.js'
import { type LanguageNames, resolveLanguage } from './languages.js'

export const DIAGNOSTICS = ['ignore', 'show', 'throw'] as const
export type Diagnostics = (typeof DIAGNOSTICS)[number]

/** Which blocks are shown to which language servers. */
export interface HoverOptions {
  /** By language or alias. `true` takes our preset for that language. */
  servers?: Record<string, boolean | ServerOptions>
  /** The project that the servers open. A fence imports as a file in this folder would. Default `'.'`. */
  root?: string
  /** `'marked'` takes only fences with `hovers` or `twoslash` in their meta. Default `'all'`. */
  blocks?: 'all' | 'marked'
  /** What becomes of an error in the code: nothing, a note, or a failed build. Default `'ignore'`. */
  diagnostics?: Diagnostics
  /**
   * Links each name to its definition. With `true`, to a line on the page. A template such as
   * `'https://example.com/repo/blob/main/{path}#L{line}'` also leads to the files in `root`. Default `false`.
   */
  definitions?: boolean | string
  /** More files and folders whose change makes us ask for hovers again. */
  dependsOn?: readonly string[]
}

export interface HoverSettings {
  /** By the id of a language. */
  servers: Map<string, Server>
  preludes: Map<string, string>
  /** Absolute. */
  root: string
  isMarkedOnly: boolean
  diagnostics: Diagnostics
  definitions: boolean | string
  /** For a host that gives files pages of their own: the address of that for a real path, from the page at hand. */
  pageOf?: (path: string) => string | undefined
  /** For a host that publishes a tree: whether the project keeps the file at this real path to itself. */
  isPrivate?: (path: string) => boolean
  /** Nobody has chosen `root`, so a real file goes to a server of its own project. */
  findsProjects?: boolean
  /** A server that fails is only a warning, unless an example has to be checked. */
  isOptional?: boolean
  /** Their servers were not asked for by name, so a failure is a note, or a warning where the fence itself asks. */
  optionalLanguages?: string[]
}

export const SERVER_KEYS = [
  'command',
  'extension',
  'languageId',
  'initializationOptions',
  'settings',
  'prelude',
  'knownError',
]

const areStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((word) => typeof word === 'string')

export function expectCommand(option: string, command: unknown): void {
  const isCommand = areStrings(command) && Boolean(command[0])
  expectOption(option, command === undefined || isCommand, 'an array of a program and its arguments')
}

export function expectServerOptions(option: string, own: ServerOptions): void {
  const { extension = '', languageId = '', initializationOptions = {}, settings = {}, prelude = '', knownError } = own
  expectCommand(`${option}.command`, own.command)
  expectOption(`${option}.extension`, typeof extension === 'string' && /^[\w.+-]*$/.test(extension), 'such as "zig"')
  expectOption(`${option}.languageId`, typeof languageId === 'string', 'a string')
  expectOption(`${option}.settings`, isRecord(settings), 'an object')
  expectOption(`${option}.initializationOptions`, isRecord(initializationOptions), 'an object')
  expectOption(`${option}.prelude`, typeof prelude === 'string', 'a string of code')
  const isText = typeof knownError === 'string' && knownError.trim() !== ''
  expectOption(`${option}.knownError`, knownError === undefined || isText, 'a string of code that has an error')
}

/** Reads an option that is keyed by language. `expectEntry` throws if an entry is wrong. A family follows its first member. */
export function readByLanguage<T extends ServerOptions>(
  option: string,
  given: Record<string, boolean | T>,
  names: LanguageNames,
  expectEntry: (option: string, own: Partial<T>, lang: string) => void,
): Map<string, Partial<T>> {
  expectOption(option, isRecord(given), 'an object such as {ts: true}')
  const chosen = new Map<string, Partial<T> | false>()
  for (const [name, entry] of Object.entries(given)) {
    const lang = resolveLanguage(name, names)
    if (!lang) throw new OptionError(`Option \`${option}\`: there is no language \`${name}\`.`)
    expectOption(`${option}.${name}`, typeof entry === 'boolean' || isRecord(entry), 'true, false or an object')
    const own = entry === true ? {} : entry
    if (own) expectEntry(`${option}.${name}`, own, lang)
    chosen.set(lang, own)
  }
  for (const { fileTypes, isFamily } of LANGUAGES) {
    const [first = '', ...others] = Object.keys(fileTypes)
    const own = isFamily && chosen.get(first)
    if (!own) continue
    const { extension, languageId, ...shared } = own
    for (const lang of others) if (!chosen.has(lang)) chosen.set(lang, shared as Partial<T>)
  }
  return new Map([...chosen].filter((entry): entry is [string, Partial<T>] => entry[1] !== false))
}

function expectServer(option: string, own: ServerOptions, lang: string): void {
  expectKeys(option, own, SERVER_KEYS)
  const wanted = 'an object with a `command`, since we have no preset for that language'
  expectOption(option, Boolean(knownLanguage(lang) ?? own.command), wanted)
  expectServerOptions(option, own)
}

export function resolveHoversOption(
  options: HoverOptions | undefined,
  names: LanguageNames,
): HoverSettings | undefined {
  if (options === undefined) return undefined
  expectOption('hovers', isRecord(options), 'an object such as {servers: {ts: true}}')
  expectKeys('hovers', options, ['servers', 'root', 'blocks', 'diagnostics', 'definitions', 'dependsOn'])
  const { servers: given = {}, root = '.', blocks = 'all', diagnostics = 'ignore', definitions = false } = options
  const isTemplate = typeof definitions === 'string' && definitions.includes('{path}')
  expectOption(
    'hovers.definitions',
    typeof definitions === 'boolean' || isTemplate,
    'true, false or an address with {path} and {line}',
  )
  expectOption('hovers.root', typeof root === 'string', 'the path of a folder')
  expectOption('hovers.blocks', blocks === 'all' || blocks === 'marked', '"all" or "marked"')
  expectOption('hovers.diagnostics', DIAGNOSTICS.includes(diagnostics), '"ignore", "show" or "throw"')
  expectOption('hovers.dependsOn', areStrings(options.dependsOn ?? []), 'an array of paths')
  const project = { root: resolve(root), dependsOn: options.dependsOn?.map((path) => resolve(path)) }
  const servers = new Map<string, Server>()
  const preludes = new Map<string, string>()
  // A prelude is kept apart, since languages with different ones can share a server.
  for (const [lang, { prelude, ...own }] of readByLanguage('hovers.servers', given, names, expectServer)) {
    servers.set(lang, { ...own, ...project })
    if (prelude) preludes.set(lang, prelude)
  }
  return { servers, preludes, root: project.root, isMarkedOnly: blocks === 'marked', diagnostics, definitions }
}
