/** What surrounds a block's steps: the size limit, the cache, and the second try of `onError: 'warn'`. */

import { lazy } from '../../../util/src/lazy.js'
import { byteLength } from '../../../util/src/platform.js'
import { LARGEST_BLOCK, tooLarge } from '../base/limits.js'
import { capMistakes, isFatal, type Mistake } from '../base/mistakes.js'
import { runSteps } from '../block.js'
import { type Block, mayBeAnnotated } from '../format/block.js'
import type { RenderSettings } from '../options.js'
import { toolsFor, warnOfMissingTools } from '../settings/tools.js'
import type { Outcome } from './outcome.js'

const loadStored = lazy(() => import('./stored.js'))

export async function renderBlock(block: Block, settings: RenderSettings): Promise<Outcome> {
  const tools = toolsFor(block, settings)
  const { rendered, mistakes } = await outcomeOf(block, tools !== undefined, settings)
  return { rendered, mistakes: capMistakes([...warnOfMissingTools(block, tools, settings), ...mistakes]) }
}

async function outcomeOf(block: Block, hasTools: boolean, settings: RenderSettings): Promise<Outcome> {
  const { cache, transformers, lenient } = settings
  const isAnothers = block.isLeftAlone || (block.onlyAnnotated && !mayBeAnnotated(block, settings))
  if (isAnothers && !hasTools) return { mistakes: [] }
  if (byteLength(block.source) > LARGEST_BLOCK) return { mistakes: [{ ...tooLarge(), fatal: !lenient }] }
  // Functions, a host's nodes and a server's project cannot be part of a key. There the scans and answers are cached.
  const hasKey = transformers.length === 0 && !hasTools && !(block.list && mayBeAnnotated(block, settings))
  if (cache === undefined || !hasKey) return withSecondTry(block, settings)
  const { storedOutcome } = await loadStored()
  return storedOutcome(cache, settings, block, (each) => withSecondTry(each, { ...settings, cache: undefined }))
}

/** With `onError: 'warn'`, a block with an error is shown as written. */
async function withSecondTry(block: Block, settings: RenderSettings): Promise<Outcome> {
  const mistakes: Mistake[] = []
  let rendered = await runSteps(block, settings, mistakes)
  if (settings.lenient && mistakes.some(isFatal)) {
    rendered = await runSteps({ ...block, meta: { ...block.meta, asWritten: true } }, settings, [])
    for (const mistake of mistakes) mistake.fatal = false
  }
  return { rendered, mistakes }
}
