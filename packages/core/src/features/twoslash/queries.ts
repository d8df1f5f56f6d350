/** `^?`, which is followed by the signature of what stands above it. */

import { type Mistake, warning } from '../../base/mistakes.js'
import { type Listing, placeOn, rescan } from '../../format/listing.js'
import type { AnalysedFile, Name } from '../../program/analyse.js'
import { closerOf } from './comment.js'
import type { Pointer } from './parse.js'

const IN_NAME = /[\p{L}\p{N}_$#]/u

/** The name above the `^`. As in Twoslash, that may also stand just after it. */
export function nameUnder({ target, span: [offset] = [0, 0] }: Pointer): Name | undefined {
  const letter = [offset, offset - 1].find((at) => IN_NAME.test(target?.text[at] ?? ''))
  return target && letter !== undefined ? { line: target, start: letter, end: letter + 1, letter } : undefined
}

export async function answerQueries(
  listing: Listing,
  queries: (Pointer & { name: Name | undefined })[],
  files: AnalysedFile[],
  mistakes: Mistake[],
): Promise<void> {
  for (const { line, span: [offset] = [0, 0], name } of queries) {
    const answer = files.flatMap(({ answered }) => answered).find((each) => each.name === name)?.answer
    const closer = closerOf(line)
    const reason = 'The server has no signature for what stands above this `^`. Put it under a name.'
    // On one line, and with nothing that would end its comment early.
    const written = answer?.signature.replace(/\s+/g, ' ').replace(closer ? /\*(?=[/)])|--(?=>)/g : /$^/, '$& ')
    if (written) line.text = `${line.text.slice(0, offset)}^? ${written}${closer}`
    else mistakes.push(warning('twoslash-notation', placeOn(line, offset), reason))
  }
  if (queries.length > 0) await rescan(listing)
}
