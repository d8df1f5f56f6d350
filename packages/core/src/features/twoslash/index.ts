/** Twoslash's notations: they hide lines, add notes, ask for signatures, and say which errors are meant. */
import type { FenceRules } from '../../../../toolchains/src/languages/language.js'
import type { Mistake } from '../../base/mistakes.js'
import { hide, hideDirectives, isShown } from '../../format/listing.js'
import type { Name, Request } from '../../program/analyse.js'
import { type Program, writtenOf } from '../../program/complete.js'
import type { Section } from '../../program/context.js'
import { type Example, isFence } from '../../program/example.js'
import type { Settings } from '../../settings/options.js'
import { commentText } from './comment.js'
import { type Pointer, parseTwoslash, type Twoslash } from './parse.js'
import { nameUnder } from './queries.js'
import { addRemarks } from './remarks.js'

export { expandIncludes } from './includes.js'
export { answerQueries } from './queries.js'

interface Applied extends Twoslash {
  queries: (Pointer & { name: Name | undefined })[]
}

/** Hides lines and adds notes. Gives what the later steps need: the queries, and the rules for errors. */
export function apply(
  { block, listing }: Required<Omit<Section, 'origin'>>,
  rules: FenceRules,
  { popover }: Settings,
  mistakes: Mistake[],
): Applied {
  const kind = { ...(isFence(block) && rules), isSource: block.path !== undefined }
  // In a site of sources, what looks like a notation is a comment like any other.
  const found = parseTwoslash(block.linksLines ? [] : listing.lines, kind, mistakes)
  hideDirectives(listing, found.directives)
  hide(listing, found.cut)
  addRemarks(
    listing,
    found.remarks.filter(({ line }) => !found.cut.has(line)),
    popover,
    mistakes,
  )
  return {
    ...found,
    queries: found.queries.filter(({ line }) => isShown(line)).map((query) => ({ ...query, name: nameUnder(query) })),
  }
}

/** With `@filename` or a compiler's option, a fence is a project of its own. */
export function projectOf(
  { block, lang }: Example,
  { lines, rules }: Program,
  { compilerOptions }: Twoslash,
): Pick<Request, 'files' | 'compilerOptions'> {
  const split = isFence(block) ? rules.splitFiles : undefined
  const files = split?.(lines, lang, (line) => {
    const written = writtenOf(line)
    return written ? commentText(written.line) : ''
  })
  return { files: files ?? [{ name: '', lang, lines }], compilerOptions: files && compilerOptions }
}
