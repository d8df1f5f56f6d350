/** Shows some lines of a longer text, with the notes that belong to them and the colours that they have in it. */
import { firstWhere } from '../../base/search.js'
import type { Scan, ScannedLine, Scanner } from '../../scan/types.js'
import type { Extracted, HookedNote } from '../extract.js'

/** A block's whole text, and how much of it is shown. */
export interface Whole extends Extracted {
  scan: Scanner
  /** The indexes of the lines that are shown, in order. */
  shown: number[]
  /** They lose the indentation that they share. */
  dedents?: boolean
  /** Notes that look for their text in all that is shown. */
  unhooked?: HookedNote[]
}

export interface Excerpt extends Extracted {
  scan: Scanner
  /** How many characters each line has lost at its start. */
  margin: number
}

const scans = new WeakMap<string[], Promise<Scan>>()

/** Many excerpts may be taken from one file. */
export function scanWhole({ lines, scan }: Pick<Whole, 'lines' | 'scan'>): Promise<Scan> {
  const scanned = scans.get(lines) ?? scan(lines)
  scans.set(lines, scanned)
  return scanned
}

function sharedMargin(lines: string[]): string {
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? '')
  return indents.reduce((shared, indent) => {
    let length = 0
    while (length < shared.length && shared[length] === indent[length]) length++
    return shared.slice(0, length)
  }, indents[0] ?? '')
}

function withoutStart({ spans, inComment }: ScannedLine, count: number): ScannedLine {
  let left = count
  const rest = spans.flatMap(({ text, look }) => {
    const kept = text.slice(left)
    left = Math.max(0, left - text.length)
    return kept ? { text: kept, look } : []
  })
  return { spans: rest, inComment }
}

function scannerOf(whole: Whole, own: string[], margin: string): Scanner {
  const before = whole.shown[0] ?? 0
  return async (lines) => {
    const isOwn = lines.length === own.length && lines.every((line, index) => line === own[index])
    // Transformers have changed the lines, which then follow what stands above the first.
    const scanned = await (isOwn
      ? scanWhole(whole)
      : whole.scan([...whole.lines.slice(0, before), ...lines.map((line) => margin + line)]))
    const picked = isOwn ? whole.shown.map((index) => scanned.lines[index] as ScannedLine) : scanned.lines.slice(before)
    return { frame: scanned.frame, lines: picked.map((line) => withoutStart(line, margin.length)) }
  }
}

function moveNote(note: HookedNote, { shown, lines }: Whole, margin: number): HookedNote[] {
  const sites = note.sites.flatMap((site) => {
    let target = site.index
    while (lines[target]?.trim() === '') target++
    const index = firstWhere(shown, (other) => other >= site.index)
    // At the very end a hook falls back on the line before it.
    const isShown = target >= lines.length || shown[firstWhere(shown, (other) => other >= target)] === target
    return isShown ? { ...site, index } : []
  })
  const { target } = note
  const moved =
    target.kind === 'range'
      ? { ...target, first: Math.max(1, target.first - margin), last: Math.max(1, target.last - margin) }
      : target
  return sites.length > 0 ? [{ ...note, target: moved, sites }] : []
}

export function excerptOf(whole: Whole): Excerpt {
  const { shown, unhooked = [], tookList } = whole
  const picked = shown.map((index) => whole.lines[index] as string)
  const margin = whole.dedents ? sharedMargin(picked) : ''
  if (shown.length === whole.lines.length && !whole.dedents) return { margin: 0, ...whole }
  const lines = picked.map((line) => line.slice(margin.length))
  return {
    lines,
    rows: shown.map((index) => whole.rows[index] as number),
    notes: [...whole.notes.flatMap((note) => moveNote(note, whole, margin.length)), ...unhooked],
    tookList,
    scan: scannerOf(whole, lines, margin),
    margin: margin.length,
  }
}
