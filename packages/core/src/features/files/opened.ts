/** An included file is scanned, and its notes are read, once for all the fences that show a piece of it. */

import { remember } from '../../../../util/src/remember.js'
import { inFile, type Mistake } from '../../base/mistakes.js'
import type { IncludedFile } from '../../format/block.js'
import { type Extracted, extract } from '../../format/extract.js'
import { mayHaveNotes } from '../../format/hooks/syntax.js'
import { type HookedNote, type Line, type Listing, toListing } from '../../format/listing.js'
import { type Source, toSource } from '../../format/source.js'
import { openScanner } from '../../scan/scanner.js'
import type { Scanner } from '../../scan/types.js'
import { keyOf } from '../../settings/key.js'
import type { Settings } from '../../settings/options.js'
import { findRegionMarks, type RegionMark } from './marks.js'

export interface Reading extends Extracted {
  /** How many lines the file has. */
  length: number
  marks: RegionMark[]
  mistakes: Mistake[]
}

interface Opened {
  source: Source
  scan: Scanner
  /** By the ids that are defined outside the file. */
  readings: Map<string, Promise<Reading>>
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

async function read({ source, scan }: Opened, outside: string[] | undefined, settings: Settings): Promise<Reading> {
  const found: Mistake[] = []
  const extracted =
    outside && mayHaveNotes(source.text, settings)
      ? await extract(source, { outside }, scan, settings, found)
      : { listing: await toListing(source.lines, scan), spareHooks: [] }
  const marks = findRegionMarks(extracted.listing.lines)
  return { ...extracted, length: source.lines.length, marks, mistakes: found.map(inFile) }
}

/** A copy for one fence to work on, in which every line and note is known to be the file's. */
function copyOf(listing: Listing): Listing {
  const copies = new Map<Line | undefined, Line>(listing.lines.map((line) => [line, { ...line, origin: 'file' }]))
  const notes = listing.notes.map(
    ({ place, target, occurrence, sites, ...note }): HookedNote => ({
      ...note,
      place: inFile(place),
      target: 'place' in target ? { ...target, place: inFile(target.place) } : target,
      occurrence: occurrence && { ...occurrence, place: inFile(occurrence.place) },
      sites: sites.map((site) => ({ ...site, line: copies.get(site.line), place: inFile(site.place) })),
    }),
  )
  return { ...listing, lines: [...copies.values()], notes }
}

/** `outside` are the ids of the notes that are defined outside the file. Without it, the file is read as written. */
export async function readFile(
  file: IncludedFile,
  outside: string[] | undefined,
  lang: string,
  settings: Settings,
): Promise<Reading> {
  const held = open(file, lang, settings)
  const key = outside?.join() ?? 'as written'
  const reading = await remember(held.readings, MOST_READINGS, key, () => read(held, outside, settings))
  return { ...reading, listing: copyOf(reading.listing) }
}
