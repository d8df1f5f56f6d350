/** A block's whole text, with its notes: the fence's own, or that of the file which it includes. */
import { longLines } from '../base/limits.js'
import { inFile, type Mistake } from '../base/mistakes.js'
import { asWritten, extract } from '../format/extract.js'
import type { Whole } from '../format/pieces/excerpt.js'
import { include } from '../format/pieces/included.js'
import { toSource } from '../format/source.js'
import { openScanner } from '../scan/scanner.js'
import type { Settings } from '../settings/options.js'
import { hasNoteWork } from './attempt.js'
import type { Block } from './types.js'

export async function readWhole(
  block: Block,
  lang: string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Whole | undefined> {
  const { file, list, meta } = block
  if (file) return include(file, { source: block.source, list, asWritten: meta.asWritten }, lang, settings, mistakes)
  const source = toSource(block.source)
  const scan = openScanner(lang, source.text, settings, meta.isDiff)
  const extracted = hasNoteWork(block, settings)
    ? await extract(source, { list }, scan, settings, mistakes)
    : asWritten(source)
  return { scan, shown: extracted.lines.map((_, index) => index), ...extracted }
}

export function warnOfLongLines({ lines, rows, shown }: Whole, { file }: Block): Mistake[] {
  const warnings = shown.flatMap((index) => longLines(lines[index] as string, rows[index] as number))
  return file ? warnings.map(inFile) : warnings
}
