/** Shows all of a block's lines to its language server, and works the reply into them. */

import { error, FENCE, type Mistake } from '../../base/mistakes.js'
import type { Block } from '../../format/block.js'
import { hide, isShown, type Listing } from '../../format/listing.js'
import { errorNotes, placeOfError } from './errors.js'
import { completeFragment } from './fragments/index.js'
import { withoutGuesses } from './guesses.js'
import { type AnsweredName, namesIn } from './names.js'
import { diagnosticsOf, type SettingsWithHovers } from './options.js'
import { ask } from './servers/ask.js'
import { type Reply, type Server, ServerError } from './servers/types.js'
import { answerQueries, readNotations } from './twoslash.js'

export async function consult(
  listing: Listing,
  { block, lang, server }: { block: Block; lang: string; server: Server },
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<AnsweredName[]> {
  if (!block.file && !block.path) await completeFragment(listing, lang, server)
  const { lines } = listing
  const { hidden, queries, diagnostics } = readNotations(lines, mistakes)
  const mode = diagnostics ?? diagnosticsOf(block.meta, settings, mistakes)
  const names = lines.flatMap((line, index) =>
    isShown(line) && !hidden.has(line) ? namesIn(line).map((name) => ({ name, index })) : [],
  )
  const positions = names.map(({ name, index }) => ({ line: index, character: name.letter }))
  // With `onError: 'warn'` the block keeps its notes, and only goes without hovers.
  const fatal = !settings.lenient
  let reply: Reply | undefined
  try {
    const text = `${lines.map((line) => line.text).join('\n')}\n`
    const question = { lang, text, path: block.file?.path ?? block.path, positions, isCheck: mode !== 'ignore' }
    reply = await ask(server, question, settings.cache, block.batch ?? {})
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown
    mistakes.push({ ...error('server-failed', FENCE, thrown.message), fatal })
  }

  const errors = reply?.errors ?? []
  const all = names.flatMap(({ name }, count) => {
    const answer = reply?.answers[count]
    return answer ? { ...name, answer } : []
  })
  const answered = withoutGuesses(all, errors, lines, lang)
  if (reply?.failure)
    mistakes.push({
      ...error('server-failed', FENCE, reply.failure),
      fatal: fatal && mode === 'throw' && !reply.isChecked,
    })
  for (const fault of mode === 'throw' ? errors : [])
    mistakes.push({ ...error('code-error', placeOfError(listing, fault), fault.message), fatal })
  if (mode === 'show') listing.notes = [...listing.notes, ...errorNotes(errors, listing, settings.popover)]
  hide(listing, hidden)
  if (reply) await answerQueries(listing, queries, answered, mistakes)
  return answered
}
