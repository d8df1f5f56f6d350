/** The steps of a block that has a server: its context, its notations, the questions, and what comes of the reply. */

import { type Server, ServerError } from '../../../../toolchains/src/lsp/types.js'
import { error, FENCE, isFatal, type Mistake, warning } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import { hide, hideDirectives, isShown, type Listing } from '../../format/listing.js'
import { type Findings, inquire } from '../../program/analyse.js'
import { addContext, type ReadLines } from '../../program/context.js'
import { diagnosticsOf, type SettingsWithHovers, wantsHovers } from '../../settings/servers.js'
import { reportErrors } from '../checks/errors.js'
import { noteCheck } from '../checks/verdicts.js'
import { expandIncludes } from '../twoslash/includes.js'
import { readNotations } from '../twoslash/notations.js'
import { answerQueries, nameUnder } from '../twoslash/queries.js'
import { addRemarks } from '../twoslash/remarks.js'
import { completeFragment } from './fragments/index.js'
import { type AnsweredName, namesIn } from './names.js'

const silence = (lang: string): string =>
  `The language server for ${lang} reported nothing on this example, not even that it is right, so it is not checked.`

export async function consult(
  listing: Listing,
  { block, lang, server, read }: { block: Block; lang: string; server: Server; read: ReadLines },
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<AnsweredName[]> {
  const mode = diagnosticsOf(block.meta, settings, mistakes)
  // A real file is whole as it is.
  const isFence = !block.file && !block.path
  if (isFence) {
    await addContext(listing, { block, lang, read }, settings, mistakes)
    await expandIncludes(listing, block, read, mistakes)
    await completeFragment(listing, lang, server)
  }
  if (mistakes.some(isFatal)) return []

  const isProject = isFence && server.preset === 'typescript'
  const notations = readNotations(listing.lines, { isProject, isSource: block.path !== undefined }, mistakes)
  const { cut, directives, shownErrors, ignoredErrors } = notations
  hideDirectives(listing, directives)
  hide(listing, cut)
  const remarks = notations.remarks.filter(({ line }) => !cut.has(line))
  addRemarks(listing, remarks, settings.popover, mistakes)

  const queries = notations.queries.filter(({ line }) => isShown(line))
  const queried = queries.map(nameUnder)
  const hasHovers = wantsHovers(block.meta, settings) && !notations.hasNoHovers
  const names = hasHovers ? listing.lines.filter(isShown).flatMap(namesIn) : []
  const isIgnored = ignoredErrors === 'all' || (mode === 'ignore' && !shownErrors)
  const mustPass = mode === 'throw' && !isIgnored && shownErrors !== 'all'
  const fail = (reason: string, isError: boolean): void => {
    // With `onError: 'warn'` the block keeps its notes, and only goes without hovers.
    mistakes.push({ ...error('server-failed', FENCE, reason), fatal: isError && !settings.lenient, isShared: true })
  }
  let findings: Findings
  try {
    findings = await inquire(
      {
        block,
        lang,
        server,
        lines: listing.lines,
        names,
        queried: queried.filter((name) => name !== undefined),
        isCheck: !isIgnored,
        wantsDefinitions: Boolean(settings.hovers?.definitions),
        compilerOptions: isProject ? notations.compilerOptions : undefined,
      },
      settings.cache,
    )
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown
    fail(thrown.message, mustPass || !settings.hovers?.isOptional)
    noteCheck(block, 'failed')
    return []
  }

  const { answers, trusted, errors, isChecked, failure, mask } = findings
  if (failure) fail(failure, mustPass && !isChecked)
  else if (mustPass && !isChecked)
    mistakes.push({ ...warning('unchecked-example', FENCE, silence(lang)), isShared: true })
  if (mustPass && mask)
    mistakes.push(warning('unchecked-example', FENCE, `This example is not checked, since ${mask}.`))
  noteCheck(block, !mustPass ? 'excused' : isChecked && !mask ? 'checked' : failure ? 'failed' : 'silent')
  reportErrors(listing, errors, { mode, notations }, settings, mistakes)
  await answerQueries(
    listing,
    queries.map((query, index) => [query, queried[index] && answers.get(queried[index])]),
    mistakes,
  )
  return trusted
}
