/** A block as one list of lines, on which every later step works. */

import type { Place } from '../base/mistakes.js'
import type { Frame, ScannedLine, Scanner } from '../scan/types.js'
import type { NoteSpec } from './definitions/fields.js'
import { compareIds } from './hooks/syntax.js'

/** Exact characters of a line, by their offsets. */
export interface TextMark {
  tag: 'mark' | 'ins' | 'del'
  start: number
  end: number
}

export interface Line {
  /** Without its hooks and definitions. */
  text: string
  /** As the grammar reads it among all the other lines, hidden ones too. */
  scanned: ScannedLine
  /** Where it was written: in the fence, or in the file that the fence includes. */
  origin: 'fence' | 'file'
  /** Its number there, from 1. */
  row: number
  state: 'shown' | 'hidden'
  /** How many characters at its start are not shown. */
  margin: number
  marks?: TextMark[]
  isHighlighted?: boolean
  /** Where several parts of a file are shown, the number of its own. */
  part?: number
}

/** Where one of a note's hooks stood. */
export interface HookSite {
  /** The hook's own line, or the next if cutting the hook left nothing of that. None after the last. */
  line: Line | undefined
  place: Place
  /** The text that the hook names. */
  anchor?: string
}

export interface HookedNote extends NoteSpec {
  /** With none, the note looks for its text in all that is shown. */
  sites: HookSite[]
}

export interface Listing {
  lines: Line[]
  notes: HookedNote[]
  /** Those whose lines are all hidden. */
  hiddenNotes: HookedNote[]
  /** The notes are the items of the list after the block. */
  tookList: boolean
  /** Its notes were written to be seen without asking, as Twoslash's `@log` is. */
  showsNotes?: boolean
  scan: Scanner
  frame: Frame
}

export const isBlank = ({ text }: Line): boolean => !text.trim()
export const isShown = ({ state }: Line): boolean => state !== 'hidden'
export const shownText = ({ text, margin }: Line): string => text.slice(margin)

export function placeOn({ row, origin }: Line, offset = 0): Place {
  return { line: row, column: offset + 1, isInFile: origin === 'file' || undefined }
}

/** `rows` count from 0, as in a `Source`. */
export async function toListing(texts: readonly string[], scan: Scanner, rows?: readonly number[]): Promise<Listing> {
  const { lines: scanned, frame } = await scan(texts)
  const lines = texts.map(
    (text, index): Line => ({
      text,
      scanned: scanned[index] as ScannedLine,
      origin: 'fence',
      row: (rows?.[index] ?? index) + 1,
      state: 'shown',
      margin: 0,
    }),
  )
  return { lines, notes: [], hiddenNotes: [], tookList: false, scan, frame }
}

/** For after a step has changed the text of some lines. */
export async function rescan({ lines, scan }: Listing): Promise<void> {
  const scanned = await scan(lines.map((line) => line.text))
  for (const [index, line] of lines.entries()) line.scanned = scanned.lines[index] as ScannedLine
}

const canBeMarked = (line: Line): boolean => !isBlank(line)

/** For each line, the first from there on that is `wanted`. */
function nextWhere(lines: Line[], wanted: (line: Line) => boolean): Map<Line | undefined, Line | undefined> {
  const next = new Map<Line | undefined, Line | undefined>()
  let found: Line | undefined
  for (const line of lines.toReversed()) {
    if (wanted(line)) found = line
    next.set(line, found)
  }
  return next
}

/** Hides lines, and with them the hooks that mark them. Returns the notes that this has left without any. */
export function hide(listing: Listing, lines: Iterable<Line>): HookedNote[] {
  for (const line of lines) line.state = 'hidden'
  if (listing.notes.length === 0) return []
  const marked = nextWhere(listing.lines, canBeMarked)
  const lost: HookedNote[] = []
  listing.notes = listing.notes.flatMap((note) => {
    const sites = note.sites.filter(({ line }) => marked.get(line)?.state !== 'hidden')
    if (sites.length > 0 || note.sites.length === 0) return { ...note, sites }
    lost.push(note)
    return []
  })
  listing.hiddenNotes = [...listing.hiddenNotes, ...lost]
  return lost
}

/** Hides lines that speak to a tool and are no code, such as a region's marks. A hook passes on to the code below. */
export function hideDirectives(listing: Listing, lines: ReadonlySet<Line>): void {
  for (const line of lines) line.state = 'hidden'
  if (listing.notes.length === 0 || lines.size === 0) return
  const marked = nextWhere(listing.lines, canBeMarked)
  const below = nextWhere(listing.lines, (line) => canBeMarked(line) && !lines.has(line))
  listing.notes = listing.notes.map((note) => ({
    ...note,
    sites: note.sites.map((site) =>
      lines.has(marked.get(site.line) as Line) ? { ...site, line: below.get(site.line) } : site,
    ),
  }))
}

/** For notes that no author has numbered. They are numbered on from the highest. */
export function numberOn<T extends object>({ notes, hiddenNotes }: Listing, added: T[]): (T & { id: string })[] {
  const ids = added.length > 0 ? [...notes, ...hiddenNotes].map(({ id }) => id) : []
  const highest = BigInt(ids.sort(compareIds).at(-1) ?? 0)
  return added.map((note, count) => ({ id: String(highest + BigInt(count + 1)), ...note }))
}

export function addNotes(listing: Listing, notes: Omit<HookedNote, 'id'>[]): void {
  listing.notes = [...listing.notes, ...numberOn(listing, notes)]
}

/** Gives a line's index among those that are shown. For any other, that of the next. */
export function shownIndexer({ lines }: Listing): (line: Line | undefined) => number {
  let indexes: Map<Line | undefined, number> | undefined
  return (wanted) => {
    if (!indexes) {
      indexes = new Map()
      let count = 0
      for (const line of lines) indexes.set(line, isShown(line) ? count++ : count)
      indexes.set(undefined, count)
    }
    return indexes.get(wanted) as number
  }
}
