/** The option `hovers`: which language server, if any, a block is shown to. */
import { resolve } from 'node:path'
import { expectOption, isRecord, OptionError } from './expect.js'
import { type LanguageNames, resolveLanguage } from './languages.js'
import type { Meta } from './meta.js'

export const DIAGNOSTICS = ['ignore', 'show', 'throw'] as const
export type Diagnostics = (typeof DIAGNOSTICS)[number]

/** A server of your own, or what to change in one of our presets. */
export interface ServerOptions {
  /** The program and its arguments. It must speak over standard input and output. */
  command?: readonly string[]
  /** Of the file that a fence is given as. */
  extension?: string
  languageId?: string
  initializationOptions?: object
  /** What `workspace/configuration` is answered from. */
  settings?: object
}

export interface HoverOptions {
  /** By language. `true` takes our preset. */
  servers?: Record<string, boolean | ServerOptions>
  /** The project that the servers open. Default `'.'`. */
  root?: string
  /** `'marked'` takes only fences with `hovers` or `twoslash` in their meta. */
  blocks?: 'all' | 'marked'
  /** What becomes of errors in the code. Default `'ignore'`. */
  diagnostics?: Diagnostics
}

/** The languages that each preset serves. Asking for the first gives them all only for TypeScript. */
const PRESETS = {
  typescript: ['typescript', 'tsx', 'javascript', 'jsx'],
  python: ['python'],
  clangd: ['c', 'cpp'],
  go: ['go'],
  rust: ['rust'],
}
export type PresetName = keyof typeof PRESETS
export const PRESET_LANGUAGES = Object.values(PRESETS).flat()

export interface Server extends ServerOptions {
  preset?: PresetName
  /** Absolute. */
  root: string
}

export interface HoverSettings {
  /** By the id of a language. */
  servers: Map<string, Server>
  isMarkedOnly: boolean
  diagnostics: Diagnostics
}

const SERVER_KEYS = ['command', 'extension', 'languageId', 'initializationOptions', 'settings']

function expectKeys(name: string, given: object, known: string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key))
  if (unknown) throw new OptionError(`Option \`${name}\` has no key \`${unknown}\`. Use ${known.join(', ')}.`)
}

function settleServer(name: string, lang: string, given: true | ServerOptions, root: string): Server {
  const option = `hovers.servers.${name}`
  expectOption(option, given === true || isRecord(given), 'true, false or an object')
  const own = given === true ? {} : given
  const { command, extension = '', languageId = '', initializationOptions = {}, settings = {} } = own
  const preset = (Object.keys(PRESETS) as PresetName[]).find((key) => PRESETS[key].includes(lang))
  expectKeys(option, own, SERVER_KEYS)
  expectOption(
    option,
    Boolean(preset ?? command),
    'an object with a `command`, since we have no preset for that language',
  )
  const isCommand = Array.isArray(command) && command.length > 0 && command.every((word) => typeof word === 'string')
  expectOption(`${option}.command`, command === undefined || isCommand, 'an array of a program and its arguments')
  expectOption(`${option}.extension`, typeof extension === 'string' && /^[\w.+-]*$/.test(extension), 'such as "zig"')
  expectOption(`${option}.languageId`, typeof languageId === 'string', 'a string')
  expectOption(`${option}.settings`, isRecord(settings), 'an object')
  expectOption(`${option}.initializationOptions`, isRecord(initializationOptions), 'an object')
  return { ...own, preset, root }
}

export function settleHovers(options: HoverOptions | undefined, names: LanguageNames): HoverSettings | undefined {
  if (options === undefined) return undefined
  expectOption('hovers', isRecord(options), 'an object such as {servers: {ts: true}}')
  expectKeys('hovers', options, ['servers', 'root', 'blocks', 'diagnostics'])
  const { servers: given = {}, root = '.', blocks = 'all', diagnostics = 'ignore' } = options
  expectOption('hovers.servers', isRecord(given), 'an object such as {ts: true}')
  expectOption('hovers.root', typeof root === 'string', 'the path of a folder')
  expectOption('hovers.blocks', blocks === 'all' || blocks === 'marked', '"all" or "marked"')
  expectOption('hovers.diagnostics', DIAGNOSTICS.includes(diagnostics), '"ignore", "show" or "throw"')
  const chosen = new Map<string, Server | undefined>()
  for (const [name, server] of Object.entries(given)) {
    const lang = resolveLanguage(name, names)
    if (!lang) throw new OptionError(`Option \`hovers.servers\`: there is no language \`${name}\`.`)
    chosen.set(lang, server === false ? undefined : settleServer(name, lang, server, resolve(root)))
  }
  const ts = chosen.get('typescript')
  for (const lang of PRESETS.typescript) {
    if (ts && !chosen.has(lang)) chosen.set(lang, { ...ts, extension: undefined, languageId: undefined })
  }
  const servers = new Map([...chosen].filter((entry): entry is [string, Server] => entry[1] !== undefined))
  return { servers, isMarkedOnly: blocks === 'marked', diagnostics }
}

/** The server that a block in the language `name` is shown to. */
export function serverFor(
  name: string | undefined,
  meta: Meta,
  settings: LanguageNames & { hovers: HoverSettings | undefined },
): Server | undefined {
  const { hovers, defaultLanguage } = settings
  // A diff or a transcript is not the language's own text.
  if (!hovers || !(meta.hovers ?? !hovers.isMarkedOnly) || meta.asWritten || meta.isDiff || name === 'pycon')
    return undefined
  return hovers.servers.get(resolveLanguage(name || defaultLanguage || '', settings) ?? '')
}
