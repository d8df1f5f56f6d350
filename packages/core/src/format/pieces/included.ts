/** A file that a fence includes: its code, its own notes, and those that the fence adds. */
import { error, FENCE, inFile, isFatal, type Mistake, quote } from '../../base/mistakes.js'
import { remember } from '../../base/remember.js'
import { firstWhere } from '../../base/search.js'
import { openScanner } from '../../scan/scanner.js'
import type { Scanner } from '../../scan/types.js'
import { keyOf } from '../../settings/key.js'
import type { Settings } from '../../settings/options.js'
import type { NoteSpec } from '../definitions/fields.js'
import { readFence } from '../definitions/in-fence.js'
import { asWritten, type Extracted, extract, fromList, type HookedNote, type ListItems } from '../extract.js'
import { mayHaveNotes } from '../hooks/spelling.js'
import { listNotTaken } from '../hooks/unused.js'
import { type Source, toSource } from '../source.js'
import { scanWhole, type Whole } from './excerpt.js'
import { findMarks, type Piece, pickPiece, type RegionMark } from './regions.js'

export interface IncludedFile {
  /** As the fence names it. */
  name: string
  path: string
  text: string
  /** What follows the `#`. */
  selector?: string
}

interface Opened {
  source: Source
  scan: Scanner
  /** By the ids that are defined outside the file. */
  readings: Map<string, Promise<Reading>>
}

interface Reading {
  extracted: Extracted
  marks: RegionMark[]
  mistakes: Mistake[]
}

/** A file is mostly included by neighbouring fences. */
const MOST_FILES = 16
const MOST_READINGS = 8
const opened = new Map<string, Opened>()
const texts = new Map<string, string>()

function open({ path, text }: IncludedFile, lang: string, settings: Settings): Opened {
  const key = `${keyOf(settings)} ${lang} ${path}`
  if (remember(texts, MOST_FILES, key, () => text) !== text) {
    texts.set(key, text)
    opened.delete(key)
  }
  return remember(opened, MOST_FILES, key, () => {
    const source = toSource(text)
    return { source, scan: openScanner(lang, source.text, settings), readings: new Map() }
  })
}

function placedInFile(note: HookedNote): HookedNote {
  const { place, target, occurrence, sites } = note
  return {
    ...note,
    place: inFile(place),
    target: 'place' in target ? { ...target, place: inFile(target.place) } : target,
    occurrence: occurrence && { ...occurrence, place: inFile(occurrence.place) },
    sites: sites.map((site) => ({ ...site, place: inFile(site.place) })),
  }
}

async function read({ source, scan }: Opened, outside: string[] | undefined, settings: Settings): Promise<Reading> {
  const found: Mistake[] = []
  const hasNotes = outside && mayHaveNotes(source.text, settings)
  const own = hasNotes ? await extract(source, { outside }, scan, settings, found) : asWritten(source)
  const scanned = await scanWhole({ lines: own.lines, scan })
  const marks = findMarks(own.lines, own.rows, scanned.lines)
  return { extracted: { ...own, notes: own.notes.map(placedInFile) }, marks, mistakes: found.map(inFile) }
}

/** The notes whose hooks lie in the piece. A hook alone above a region's mark passes over it. */
function notesIn({ notes, rows }: Extracted, { from, to }: Piece, marked: Set<number>): HookedNote[] {
  return notes.flatMap((note) => {
    const inside = note.sites.filter(({ place }) => from < place.line && place.line <= to)
    const sites = inside.map((site) => {
      let { index } = site
      while (marked.has(rows[index] ?? -1)) index++
      return { ...site, index }
    })
    return sites.length > 0 ? { ...note, sites } : []
  })
}

function withoutHook(spec: NoteSpec, isOwn: boolean, file: string): Mistake | undefined {
  if (isOwn)
    return error(
      'duplicate-id',
      spec.place,
      `${quote(file)} has a note @${spec.id} of its own here. Give this definition another number.`,
    )
  if (spec.target.kind === 'match') return undefined
  return error('missing-hook', spec.place, `Definition @${spec.id} has no hook in ${quote(file)}. Give it a \`match\`.`)
}

interface Fence {
  source: string
  list: ListItems | undefined
  asWritten: boolean
}

export async function include(
  file: IncludedFile,
  fence: Fence,
  lang: string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Whole | undefined> {
  const inFence = fence.asWritten ? [] : readFence(toSource(fence.source), settings.popover, mistakes)
  const held = open(file, lang, settings)
  const readWith = (ids: string[] | undefined): Promise<Reading> =>
    remember(held.readings, MOST_READINGS, ids?.join() ?? 'as written', () => read(held, ids, settings))

  let reading = await readWith(fence.asWritten ? undefined : [])
  const piece = reading.mistakes.some(isFatal)
    ? undefined
    : pickPiece(file.selector, held.source.lines.length, reading.marks, file.name)
  if (!piece || 'ruleId' in piece) {
    mistakes.push(...(piece ? [piece] : reading.mistakes))
    return undefined
  }
  const marked = new Set(reading.marks.map((mark) => mark.row))
  const isInPiece = (line: number): boolean => piece.from < line && line <= piece.to
  const own = notesIn(reading.extracted, piece, marked)

  // The file may have hooks, and leave their notes to the fence or to a list after it.
  const spare = new Set(reading.extracted.spareHooks?.filter(({ line }) => isInPiece(line)).map(({ id }) => id))
  const listed =
    inFence.length === 0 && own.length === 0 && fence.list?.size ? fromList(fence.list, settings.popover) : []
  const tookList = listed.length > 0 && listed.every(({ id }) => spare.has(id))
  const lacking = listed.filter(({ id }) => !spare.has(id)).map(({ id }) => id)
  if (!tookList && lacking.length < listed.length) mistakes.push(listNotTaken(lacking, FENCE))
  const added = tookList ? listed : inFence
  const hooked = added.filter(({ id }) => spare.has(id))
  if (hooked.length > 0) reading = await readWith(hooked.map(({ id }) => id))

  const { lines, rows } = reading.extracted
  const notes = notesIn(reading.extracted, piece, marked).map((note) => ({
    ...note,
    ...hooked.find(({ id }) => id === note.id),
  }))
  const unhooked = added.filter(({ id }) => !spare.has(id))
  for (const spec of unhooked) {
    const mistake = withoutHook(
      spec,
      own.some(({ id }) => id === spec.id),
      file.name,
    )
    if (mistake) mistakes.push(mistake)
  }
  mistakes.push(...reading.mistakes.filter(({ line }) => isInPiece(line)))
  const shown: number[] = []
  for (let index = firstWhere(rows, (row) => row >= piece.from); (rows[index] ?? Infinity) < piece.to; index++) {
    if (!marked.has(rows[index] as number)) shown.push(index)
  }
  if (file.selector !== undefined && !shown.some((index) => lines[index]?.trim())) {
    mistakes.push(error('missing-code', FENCE, `${quote(`#${file.selector}`)} of ${quote(file.name)} holds no code.`))
  }
  return {
    lines,
    rows,
    notes,
    tookList,
    scan: held.scan,
    shown,
    dedents: true,
    unhooked: unhooked.map((spec) => ({ ...spec, sites: [] })),
  }
}
