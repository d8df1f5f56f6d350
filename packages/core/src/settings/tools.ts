/** Which tools a block is shown to, and what becomes of its errors. The options and the fence's meta both have a say. */
import type { Checker } from '../../../toolchains/src/compilers/checker.js'
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import type { Server } from '../../../toolchains/src/lsp/types.js'
import { FENCE, type Mistake, quote, warning } from '../base/mistakes.js'
import type { ExampleSettings } from './examples.js'
import { type LanguageNames, resolveLanguage } from './languages.js'
import { lastItem, type Meta } from './meta.js'
import type { Settings } from './options.js'
import { DIAGNOSTICS, type Diagnostics, type HoverSettings } from './servers.js'

export type ToolSettings = Settings & { hovers: HoverSettings | undefined; examples: ExampleSettings | undefined }

/** What is needed of a block. */
interface Fence {
  lang: string | undefined
  meta: Meta
  /** It is a whole source file. */
  path?: string
  /** It shows this file. */
  file?: unknown
  isLeftAlone?: boolean
}

export interface Tools {
  /** Answers for names: with hovers, and for `^?`. */
  server: Server
  hasHovers: boolean
  checker: Checker
  mode: Diagnostics
  /** Its language is among those of `examples`. */
  isListed: boolean
  /** An error that it promises has to occur. */
  keepsPromises: boolean
  /** It is marked `compile_fail`, and is held to that. */
  mustFail: boolean
  /** It needs our markup. One that is only checked can be left to another highlighter. */
  isOurs: boolean
  prelude: string | undefined
}

/** How rustdoc and the Rust book mark an example that is not to be checked. */
const IGNORING = ['ignore', 'does_not_compile']

export const idOfLanguage = (name: string | undefined, names: LanguageNames): string =>
  resolveLanguage(name || names.defaultLanguage || '', names) ?? ''

export const isTranscript = ({ lang }: Fence, names: LanguageNames): boolean =>
  knownLanguage(idOfLanguage(lang, names))?.transcripts?.includes(lang?.toLowerCase() ?? '') === true

/** A diff or a transcript only holds the language's text. */
export const isPlainCode = (fence: Fence, names: LanguageNames): boolean =>
  !fence.meta.isDiff && !isTranscript(fence, names)

/** The bare words of the info string, such as rustdoc's `ignore`. */
export const flagsOf = ({ items }: Meta): string[] =>
  items.flatMap(({ key, value }) => (value === undefined ? key : []))

/** What the fence's own meta says, and then `defaultMeta`. */
function readMeta(meta: Meta): { mode?: Diagnostics; ownMode?: Diagnostics; hovers?: boolean; ownHovers?: boolean } {
  const [diagnostics, asking] = [lastItem(meta, 'diagnostics'), lastItem(meta, 'hovers', 'twoslash')]
  const mode = DIAGNOSTICS.find((name) => name === diagnostics?.value)
  const hovers = asking && asking.value !== 'false'
  return {
    mode,
    ownMode: diagnostics?.isDefault ? undefined : mode,
    hovers,
    ownHovers: asking?.isDefault ? undefined : hovers,
  }
}

/** Whether the fence's own meta asks for what only a tool can give. */
export function asksForTools(meta: Meta): boolean {
  const item = lastItem(meta, 'diagnostics')
  return readMeta(meta).ownHovers === true || (item !== undefined && !item.isDefault && item.value !== 'ignore')
}

/** Nothing for a block that no tool is asked about. */
export function toolsFor(fence: Fence, settings: ToolSettings): Tools | undefined {
  const { hovers, examples } = settings
  const { meta } = fence
  if ((!hovers && !examples) || meta.asWritten) return undefined
  const lang = idOfLanguage(fence.lang, settings)
  const [server, listed] = [hovers?.servers.get(lang), examples?.checkers.get(lang)]
  const checker = listed ?? server
  const isPlain = isPlainCode(fence, settings)
  // A real file is given to a tool as it is.
  if (!checker || (!isPlain && (fence.file || fence.path))) return undefined

  const said = readMeta(meta)
  const isAsking = asksForTools(meta)
  const wantsHovers = server !== undefined && (said.hovers ?? !hovers?.isMarkedOnly)
  const hasHovers = wantsHovers && !fence.isLeftAlone && (!meta.isDiff || isAsking || listed !== undefined)
  const byOptions = listed ? 'throw' : hasHovers ? hovers?.diagnostics : undefined
  const usual = listed || isPlain ? (said.mode ?? byOptions) : undefined
  if (!hasHovers && !listed && !isAsking && (usual ?? 'ignore') === 'ignore') return undefined

  const flags = flagsOf(meta)
  const isIgnored = flags.some((flag) => IGNORING.includes(flag))
  const keepsPromises = said.ownMode === 'throw' || (listed !== undefined && !isIgnored)
  const promisesError = flags.includes('compile_fail')
  const mode = said.ownMode ?? (isIgnored || (promisesError && !keepsPromises) ? undefined : usual) ?? 'ignore'
  return {
    server: server ?? checker,
    hasHovers,
    checker,
    mode,
    isListed: listed !== undefined,
    keepsPromises,
    mustFail: promisesError && keepsPromises && mode !== 'ignore' && !isIgnored,
    isOurs: hasHovers || (isAsking && server !== undefined) || said.ownMode === 'show',
    prelude: examples?.preludes.get(lang) ?? hovers?.preludes.get(lang),
  }
}

/** Why a fence has no tools, and how to give it some. */
function whyUnchecked(fence: Fence, settings: ToolSettings): string {
  const { hovers, examples } = settings
  const lang = idOfLanguage(fence.lang, settings)
  if (fence.meta.asWritten) return 'it is shown as written, with `codenotes=false` or after a mistake'
  if (examples?.checkers.has(lang) || hovers?.servers.has(lang))
    return 'a diff or a transcript is checked only where it stands in the fence itself'
  const flag = knownLanguage(lang) ? ', or use `--examples`' : ', with a `check` or a `command`'
  return `${quote(fence.lang || lang || 'text')} is not in the option \`examples.languages\`. Add it there${flag}`
}

/** For what a fence asks for and does not get. */
export function warnOfMissingTools(fence: Fence, tools: Tools | undefined, settings: ToolSettings): Mistake[] {
  const { meta } = fence
  const { mode, ownMode, ownHovers } = readMeta(meta)
  const isOff = !settings.hovers && !settings.examples
  if (!tools && ownMode === 'throw')
    return [warning('unchecked-example', FENCE, `This example is not checked, since ${whyUnchecked(fence, settings)}.`)]
  if (isOff && mode === 'throw') {
    const reason =
      'No example is checked, though `defaultMeta` has `diagnostics=throw`. Set the option `examples`, or use `--examples`.'
    return [{ ...warning('unchecked-example', FENCE, reason), isShared: true }]
  }
  const lang = idOfLanguage(fence.lang, settings)
  const isExcused = meta.asWritten || flagsOf(meta).some((flag) => flag === 'compile_fail' || IGNORING.includes(flag))
  // By `defaultMeta` every fence asks, but nobody means those of a shell or of a settings file.
  if (!tools && mode === 'throw' && knownLanguage(lang) && isPlainCode(fence, settings) && !isExcused) {
    const reason = `Examples like this one are not checked, since ${whyUnchecked(fence, settings)}.`
    return [{ ...warning('unchecked-example', FENCE, reason), isShared: true }]
  }
  // Without our hovers, a `twoslash` fence may be another tool's.
  const lacksHovers = ownHovers && !tools?.hasHovers && (settings.hovers || lastItem(meta, 'hovers'))
  if (meta.asWritten || !(lacksHovers || (!tools && ownMode === 'show'))) return []
  const name = quote(fence.lang?.toLowerCase() || settings.defaultLanguage || 'text')
  const reason = `This fence asks for ${lacksHovers ? 'hovers' : 'its errors'}, but \`hovers.servers\` has no server for ${name}.`
  return [warning('no-server', FENCE, reason)]
}

/** The name by which `@include` can ask for the block's code. */
export const pieceName = ({ raw }: Meta): string | undefined => /(?<!\S)include\s+([\w-]+)/.exec(raw)?.[1]

/** Whether any block may be shown to a tool. */
export const usesTools = ({ hovers, examples }: ToolSettings): boolean => Boolean(hovers ?? examples)

/** A fence `twoslash include name` is only there to be included, and is not shown. */
export function isNamedPiece({ lang, meta }: Fence, settings: ToolSettings): boolean {
  return usesTools(settings) && lang === 'twoslash' && !meta.asWritten && pieceName(meta) !== undefined
}
