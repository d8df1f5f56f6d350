/** `notations: true`: what other tools put in comments. */
import type { ShikiTransformer } from 'shiki/types'
import { lazy } from '../../../../util/src/lazy.js'
import type { Mistake } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import { hideMarkedLines } from '../../format/hidden-lines.js'
import { isShown, type Listing } from '../../format/listing.js'
import type { Settings } from '../../settings/options.js'
import { readMagicComments } from './docusaurus.js'

/** The names of Shiki's transformers that take comments out of the code. */
const CUTS_COMMENTS = /notation|remove-comments|twoslash/

const loadShikis = lazy(async () => {
  const shiki = await import('@shikijs/transformers')
  return [
    shiki.transformerNotationDiff(),
    shiki.transformerNotationHighlight(),
    shiki.transformerNotationFocus(),
    shiki.transformerNotationErrorLevel(),
    shiki.transformerNotationWordHighlight(),
  ]
})

/** Returns the block's transformers: the site's, and Shiki's own for `[!code …]` only where that stands in it. */
export async function readNotations(
  listing: Listing,
  { meta, file, path, linksLines }: Block,
  lang: string,
  { notations, transformers }: Settings,
  mistakes: Mistake[],
): Promise<readonly ShikiTransformer[]> {
  // A site of sources shows each line as it is written.
  if (linksLines) return transformers.filter(({ name = '' }) => !CUTS_COMMENTS.test(name))
  if (!notations || meta.asWritten) return transformers
  // A real file has to compile, and so has no such lines.
  if (!file && !path && !meta.isDiff) await hideMarkedLines(listing, lang)
  readMagicComments(listing, mistakes)
  if (!listing.lines.some((line) => isShown(line) && /\[!code\b/i.test(line.text))) return transformers
  const given = new Set(transformers.map(({ name }) => name))
  // First, so that a site's transformer which unescapes `[\!code …]` does not make a notation of it.
  return [...(await loadShikis()).filter(({ name }) => !given.has(name)), ...transformers]
}
