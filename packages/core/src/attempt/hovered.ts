/** Shows a block's whole text to its language server, and works the reply into that text. */
import { error, FENCE, inFile, type Mistake, type Place, quote, warning } from '../base/mistakes.js'
import type { HookedNote } from '../format/extract.js'
import { compareIds } from '../format/hooks/spelling.js'
import { scanWhole, type Whole } from '../format/pieces/excerpt.js'
import { spanAt } from '../format/source.js'
import { type Query, readNotations } from '../format/twoslash.js'
import { ask, warmUp } from '../hovers/ask.js'
import { type Answer, type CodeError, type Position, type Reply, ServerError } from '../hovers/types.js'
import type { Hovered } from '../render/hovers.js'
import { isName } from '../scan/scopes.js'
import { countCodePoints, toLine } from '../scan/tokens.js'
import type { ScannedLine } from '../scan/types.js'
import { DIAGNOSTICS, type Diagnostics, type Server } from '../settings/hovers.js'
import type { Settings } from '../settings/options.js'
import type { Block } from './types.js'

/** A token that a server may know something about. `character` is where its name begins. */
interface Name extends Position {
  start: number
  end: number
}

function namesIn(scanned: ScannedLine, line: number): Name[] {
  const { text, tokens } = toLine(scanned.spans)
  return tokens.flatMap(({ start, end }) => {
    const letter = text.slice(start, end).search(/(?<!\d)[\p{L}_$]/u)
    return letter >= 0 && isName(spanAt(scanned, start).look) ? { line, character: start + letter, start, end } : []
  })
}

/** A server that cannot resolve a name still answers, with `any` or `int`. */
function isCovered({ line, start, end }: Name, errors: CodeError[]): boolean {
  return errors.some(
    (fault) =>
      (fault.start.line < line || (fault.start.line === line && fault.start.character < end)) &&
      (fault.end.line > line || (fault.end.line === line && fault.end.character > start)),
  )
}

function placeOf({ rows }: Whole, { line, character }: Position): Place {
  return { line: (rows[line] ?? rows.at(-1) ?? 0) + 1, column: character + 1 }
}

function notesOf(errors: CodeError[], whole: Whole, { popover }: Settings): HookedNote[] {
  const highest =
    [...whole.notes, ...(whole.unhooked ?? [])]
      .map(({ id }) => id)
      .sort(compareIds)
      .at(-1) ?? '0'
  return errors.map(({ start, end, message }, count) => {
    // One that lies past the last word, as a missing bracket does, goes on that word.
    const index = whole.lines.findLastIndex((line, at) => at <= start.line && line.trim() !== '')
    const text = whole.lines[index]?.trimEnd() ?? ''
    const columnOf = ({ line, character }: Position): number =>
      countCodePoints(line === index ? text.slice(0, character) : text)
    const first = Math.min(columnOf(start) + 1, countCodePoints(text))
    const place = placeOf(whole, start)
    return {
      id: String(BigInt(highest) + BigInt(count + 1)),
      place,
      target: { kind: 'range', first, last: Math.max(first, columnOf(end)), place },
      content: { kind: 'text', text: message },
      title: undefined,
      popover: { ...popover, variant: 'danger' },
      sites: [{ index: Math.max(0, index), place }],
    }
  })
}

function answerQueries(
  whole: Whole,
  queries: Query[],
  known: (Name & { answer: Answer })[],
  mistakes: Mistake[],
): string[] {
  const lines = queries.length > 0 ? [...whole.lines] : whole.lines
  for (const { index, offset, target, closer } of queries) {
    const signature = known.find(({ line, start, end }) => line === target && start <= offset && offset < end)?.answer
      .signature
    const reason = 'The server has no signature for what stands above this `^`. Put it under a name.'
    // On one line, and with nothing that would end its comment early.
    const written = signature?.replace(/\s+/g, ' ').replace(closer ? /\*(?=[/)])|--(?=>)/g : /$^/, '$& ')
    if (written) lines[index] = `${lines[index]?.slice(0, offset)}^? ${written}${closer}`
    else mistakes.push(warning('twoslash-notation', placeOf(whole, { line: index, character: offset }), reason))
  }
  return lines
}

function modeOf({ meta }: Block, settings: Settings, mistakes: Mistake[]): Diagnostics | undefined {
  const mode = DIAGNOSTICS.find((name) => name === meta.diagnostics)
  const reason = `\`diagnostics\` must be ignore, show or throw, not ${quote(meta.diagnostics ?? '')}.`
  if (meta.diagnostics !== undefined && !mode) mistakes.push(error('invalid-value', FENCE, reason))
  return mode ?? settings.hovers?.diagnostics
}

export async function withHovers(
  whole: Whole,
  { block, lang, server }: { block: Block; lang: string; server: Server },
  settings: Settings,
  mistakes: Mistake[],
): Promise<Whole & { hovered: Hovered[] }> {
  const occasion = block.occasion ?? {}
  // With a cache, no server may be needed.
  if (settings.cache === undefined) warmUp(server, lang, occasion)
  const scanned = (await scanWhole(whole)).lines
  const { hidden, queries, diagnostics, mistakes: inCode } = readNotations(whole, scanned, whole.shown)
  const mode = diagnostics ?? modeOf(block, settings, mistakes)
  const shown = whole.shown.filter((index) => !hidden.has(index))
  const names = shown.flatMap((index) => namesIn(scanned[index] as ScannedLine, index))
  const positions = names.map(({ line, character }) => ({ line, character }))
  // With `onError: 'warn'` the block keeps its notes, and only goes without hovers.
  const fatal = !settings.lenient
  let reply: Reply | undefined
  try {
    const question = { lang, text: `${whole.lines.join('\n')}\n`, path: block.file?.path ?? block.path, positions }
    reply = await ask(server, question, settings.cache, occasion)
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown
    mistakes.push({ ...error('server-failed', FENCE, thrown.message), fatal })
  }

  const errors = reply?.errors ?? []
  const hovered = names.flatMap((name, index) => {
    const answer = reply?.answers[index]
    return answer && !isCovered(name, errors) ? { ...name, answer } : []
  })
  const lines = reply
    ? answerQueries(
        whole,
        queries.filter(({ index }) => !hidden.has(index)),
        hovered,
        inCode,
      )
    : whole.lines
  for (const { start, message } of mode === 'throw' ? errors : [])
    inCode.push({ ...error('code-error', placeOf(whole, start), message), fatal })
  for (const mistake of inCode) mistakes.push(block.file ? inFile(mistake) : mistake)
  const notes = mode === 'show' ? [...whole.notes, ...notesOf(errors, whole, settings)] : whole.notes
  return { ...whole, lines, shown, notes, hovered }
}
