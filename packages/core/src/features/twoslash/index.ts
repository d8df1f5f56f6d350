/** Twoslash's notations: they hide lines, add notes, ask for signatures, and say which errors are meant. */
import type { Mistake } from '../../base/mistakes.js'
import { hide, hideDirectives, isShown } from '../../format/listing.js'
import type { Name, Request } from '../../program/analyse.js'
import { type Program, writtenOf } from '../../program/complete.js'
import { type Example, isFence } from '../../program/example.js'
import type { Settings } from '../../settings/options.js'
import { commentText } from './comment.js'
import { type Pointer, parseTwoslash, type Twoslash } from './parse.js'
import { nameUnder } from './queries.js'
import { addRemarks } from './remarks.js'

export { expandIncludes } from './includes.js'
export { answerQueries } from './queries.js'

interface Applied extends Omit<Twoslash, 'compilerOptions'>, Pick<Request, 'files' | 'compilerOptions'> {
  queries: (Pointer & { name: Name | undefined })[]
}

/** Hides lines and adds notes. Gives what the later steps need: the program's files, the queries, and the rules for errors. */
export function apply(
  { block, listing, lang }: Example,
  program: Program,
  { popover }: Settings,
  mistakes: Mistake[],
): Applied {
  const rules = isFence(block) ? program.rules : {}
  const found = parseTwoslash(listing.lines, { ...rules, isSource: block.path !== undefined }, mistakes)
  hideDirectives(listing, found.directives)
  hide(listing, found.cut)
  addRemarks(
    listing,
    found.remarks.filter(({ line }) => !found.cut.has(line)),
    popover,
    mistakes,
  )
  const files = rules.splitFiles?.(program.lines, lang, (line) => {
    const written = writtenOf(line)
    return written ? commentText(written.line) : ''
  })
  return {
    ...found,
    queries: found.queries.filter(({ line }) => isShown(line)).map((query) => ({ ...query, name: nameUnder(query) })),
    files: files ?? [{ name: '', lang, lines: program.lines }],
    compilerOptions: files && found.compilerOptions,
  }
}
