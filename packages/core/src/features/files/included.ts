/** A file that a fence includes: the piece that it asks for, the file's own notes, and those that the fence adds. */
import { error, FENCE, isFatal, type Mistake, quote, warning } from '../../base/mistakes.js'
import type { Block, IncludedFile } from '../../format/block.js'
import type { NoteSpec } from '../../format/definitions/fields.js'
import { fromList } from '../../format/extract.js'
import { listNotTaken } from '../../format/hooks/unused.js'
import { type HookedNote, hide, hideDirectives, isBlank, isShown, type Listing, rescan } from '../../format/listing.js'
import { toSource } from '../../format/source.js'
import type { Settings } from '../../settings/options.js'
import { readDefinitionsOnly } from './definitions.js'
import { readFile } from './opened.js'
import { pickPiece } from './piece.js'

/** The notes whose hooks were written in the piece. */
function notesIn({ notes }: Listing, isInPiece: (row: number) => boolean): HookedNote[] {
  return notes.flatMap((note) => {
    const sites = note.sites.filter(({ place }) => isInPiece(place.line))
    return sites.length > 0 ? { ...note, sites } : []
  })
}

function withoutHook({ id, place, target }: NoteSpec, own: HookedNote[], file: string): Mistake[] {
  if (own.some((note) => note.id === id)) {
    const reason = `${quote(file)} has a note @${id} of its own here. Give this definition another number.`
    return [error('duplicate-id', place, reason)]
  }
  if (target.kind === 'match') return []
  return [error('missing-hook', place, `Definition @${id} has no hook in ${quote(file)}. Give it a \`match\`.`)]
}

export async function readIncluded(
  block: Block,
  lang: string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Listing | undefined> {
  const { list, meta } = block
  const file = block.file as IncludedFile
  const inFence = meta.asWritten ? [] : readDefinitionsOnly(toSource(block.source), settings.popover, mistakes)

  let reading = await readFile(file, meta.asWritten ? undefined : [], lang, settings)
  const piece = reading.mistakes.some(isFatal)
    ? undefined
    : pickPiece(file.selector, reading.length, reading.marks, file.name)
  if (!piece || 'ruleId' in piece) {
    mistakes.push(...(piece ? [piece] : reading.mistakes))
    return undefined
  }
  const isInPiece = (row: number): boolean => piece.partOf.has(row)
  const own = notesIn(reading.listing, isInPiece)

  // The file may have hooks, and leave their notes to the fence or to a list after it.
  const spare = new Set(reading.spareHooks.filter(({ line }) => isInPiece(line)).map(({ id }) => id))
  const listed = inFence.length === 0 && own.length === 0 && list?.size ? fromList(list, settings.popover) : []
  const tookList = listed.length > 0 && listed.every(({ id }) => spare.has(id))
  const lacking = listed.filter(({ id }) => !spare.has(id)).map(({ id }) => id)
  if (!tookList && lacking.length < listed.length) mistakes.push(listNotTaken(lacking, FENCE))
  const added = tookList ? listed : inFence
  const hooked = new Map(added.filter(({ id }) => spare.has(id)).map((spec) => [spec.id, spec]))
  const unhooked = added.filter(({ id }) => !spare.has(id))
  if (hooked.size > 0) reading = await readFile(file, [...hooked.keys()], lang, settings)
  mistakes.push(...unhooked.flatMap((spec) => withoutHook(spec, own, file.name)))
  mistakes.push(...reading.mistakes.filter(({ line }) => isInPiece(line)))

  const { listing } = reading
  listing.tookList = tookList
  listing.notes = [
    ...notesIn(listing, isInPiece).map((note) => ({ ...note, ...hooked.get(note.id) })),
    ...unhooked.map((spec) => ({ ...spec, sites: [] })),
  ]
  for (const line of listing.lines) line.part = piece.partOf.get(line.row)
  hideDirectives(listing, new Set(listing.lines.filter(({ row }) => piece.marks.has(row))))
  hide(
    listing,
    listing.lines.filter(({ row }) => !isInPiece(row)),
  )
  // It is code that a string only keeps from running.
  if (piece.isInString) await rescan({ ...listing, lines: listing.lines.filter(isShown) })
  if (file.selector !== undefined && listing.lines.filter(isShown).every(isBlank)) {
    const report = piece.mayBeEmpty ? warning : error
    mistakes.push(report('missing-code', FENCE, `${quote(`#${file.selector}`)} of ${quote(file.name)} holds no code.`))
  }
  return listing
}
