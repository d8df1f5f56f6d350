/** The option `hovers`: which language server, if any, a block is shown to. */
import { resolve } from 'node:path'
import { knownLanguage, LANGUAGES } from '../../../toolchains/src/languages/index.js'
import type { Server, ServerOptions } from '../../../toolchains/src/lsp/types.js'
import { isRecord } from '../../../util/src/values.js'
import { FENCE, type Mistake, quote, warning } from '../base/mistakes.js'
import { expectOption, OptionError } from './expect.js'
import { type Language, type LanguageNames, resolveLanguage } from './languages.js'
import { lastItem, type Meta } from './meta.js'
import type { Settings } from './options.js'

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
  isMarkedOnly: boolean
  diagnostics: Diagnostics
  definitions: boolean | string
  /** For a host that gives files pages of their own: the address of that for a real path, from the page at hand. */
  pageOf?: (path: string) => string | undefined
  /** A server that fails is only a warning, unless an example has to be checked. */
  isOptional?: boolean
  /** Their servers were not asked for by name, so a failure is a note, or a warning where the fence itself asks. */
  optionalLanguages?: string[]
}

export type SettingsWithHovers = Settings & { hovers: HoverSettings | undefined }

const SERVER_KEYS = ['command', 'extension', 'languageId', 'initializationOptions', 'settings', 'prelude', 'knownError']

function expectKeys(name: string, given: object, known: string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key))
  if (unknown) throw new OptionError(`Option \`${name}\` has no key \`${unknown}\`. Use ${known.join(', ')}.`)
}

function resolveServerOption(
  name: string,
  lang: string,
  given: true | ServerOptions,
  project: Pick<Server, 'root' | 'dependsOn'>,
): Server {
  const option = `hovers.servers.${name}`
  expectOption(option, given === true || isRecord(given), 'true, false or an object')
  const own = given === true ? {} : given
  const { command, extension = '', languageId = '', initializationOptions = {}, settings = {}, prelude = '' } = own
  expectKeys(option, own, SERVER_KEYS)
  expectOption(
    option,
    Boolean(knownLanguage(lang) ?? command),
    'an object with a `command`, since we have no preset for that language',
  )
  const isCommand = Array.isArray(command) && command.length > 0 && command.every((word) => typeof word === 'string')
  expectOption(`${option}.command`, command === undefined || isCommand, 'an array of a program and its arguments')
  expectOption(`${option}.extension`, typeof extension === 'string' && /^[\w.+-]*$/.test(extension), 'such as "zig"')
  expectOption(`${option}.languageId`, typeof languageId === 'string', 'a string')
  expectOption(`${option}.settings`, isRecord(settings), 'an object')
  expectOption(`${option}.initializationOptions`, isRecord(initializationOptions), 'an object')
  expectOption(`${option}.prelude`, typeof prelude === 'string', 'a string of code')
  return { ...own, ...project }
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
  expectOption('hovers.servers', isRecord(given), 'an object such as {ts: true}')
  expectOption('hovers.root', typeof root === 'string', 'the path of a folder')
  expectOption('hovers.blocks', blocks === 'all' || blocks === 'marked', '"all" or "marked"')
  expectOption('hovers.diagnostics', DIAGNOSTICS.includes(diagnostics), '"ignore", "show" or "throw"')
  const chosen = new Map<string, Server | undefined>()
  for (const [name, server] of Object.entries(given)) {
    const lang = resolveLanguage(name, names)
    if (!lang) throw new OptionError(`Option \`hovers.servers\`: there is no language \`${name}\`.`)
    chosen.set(
      lang,
      server === false
        ? undefined
        : resolveServerOption(name, lang, server, {
            root: resolve(root),
            dependsOn: options.dependsOn?.map((path) => resolve(path)),
          }),
    )
  }
  for (const { fileTypes, isFamily } of LANGUAGES) {
    const [first = '', ...others] = Object.keys(fileTypes)
    const server = isFamily && chosen.get(first)
    for (const lang of others)
      if (server && !chosen.has(lang)) chosen.set(lang, { ...server, extension: undefined, languageId: undefined })
  }
  const servers = new Map<string, Server>()
  const preludes = new Map<string, string>()
  for (const [lang, each] of chosen) {
    if (!each) continue
    // Kept apart, since languages with different preludes can share a server.
    const { prelude, ...server } = each
    servers.set(lang, server)
    if (prelude) preludes.set(lang, prelude)
  }
  return { servers, preludes, isMarkedOnly: blocks === 'marked', diagnostics, definitions }
}

/** `true` or `false` where the fence itself says whether it wants hovers. */
function asksForHovers(meta: Meta): boolean | undefined {
  const item = lastItem(meta, 'hovers', 'twoslash')
  return item && item.value !== 'false'
}

export const wantsHovers = (meta: Meta, { hovers }: SettingsWithHovers): boolean =>
  asksForHovers(meta) ?? !hovers?.isMarkedOnly

function asksForCheck(meta: Meta): boolean {
  const item = lastItem(meta, 'diagnostics')
  return item !== undefined && !item.isDefault && item.value !== 'ignore'
}

/** Whether the fence's own meta asks for what only a server can give. */
export const asksForServer = (meta: Meta): boolean =>
  (asksForHovers(meta) === true && !lastItem(meta, 'hovers', 'twoslash')?.isDefault) || asksForCheck(meta)

/** The id of a block's language. A diff or a transcript is not the language's own text, and has none. */
export function languageOfCode(name: string | undefined, meta: Meta, names: LanguageNames): string | undefined {
  const lang = resolveLanguage(name || names.defaultLanguage || '', names)
  return meta.isDiff || knownLanguage(lang ?? '')?.transcripts?.includes(name ?? '') ? undefined : lang
}

/** The server that a block in the language `name` is shown to. */
export function serverFor(name: string | undefined, meta: Meta, settings: SettingsWithHovers): Server | undefined {
  const { hovers } = settings
  if (!hovers || meta.asWritten || !(wantsHovers(meta, settings) || asksForCheck(meta))) return undefined
  return hovers.servers.get(languageOfCode(name, meta, settings) ?? '')
}

/** For a block that has no server. */
export function warnOfNoServer(meta: Meta, language: Language, { hovers }: SettingsWithHovers): Mistake[] {
  if (!hovers || !asksForServer(meta) || meta.asWritten) return []
  const reason = `This fence asks for hovers or a check, but \`hovers.servers\` has none for ${quote(language.name)}.`
  return [warning('no-server', FENCE, reason)]
}

/** The name by which `@include` can ask for the block's code. */
export const pieceName = ({ raw }: Meta): string | undefined => /(?<!\S)include\s+([\w-]+)/.exec(raw)?.[1]

/** A fence `twoslash include name` is only there to be included, and is not shown. */
export function isNamedPiece(name: string | undefined, meta: Meta, { hovers }: SettingsWithHovers): boolean {
  return hovers !== undefined && name === 'twoslash' && !meta.asWritten && pieceName(meta) !== undefined
}
