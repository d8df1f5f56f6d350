/** Decides whether a block's steps run at all, and what follows when they fail. */
import { cached } from '../base/cache.js'
import { LARGEST_BLOCK, tooLarge } from '../base/limits.js'
import { isFatal, type Mistake, worthTelling } from '../base/mistakes.js'
import { mayHaveNotes } from '../format/hooks/spelling.js'
import { serverFor } from '../settings/hovers.js'
import { keyOf } from '../settings/key.js'
import type { Settings } from '../settings/options.js'
import { type Packed, pack, unpack } from './packed.js'
import type { Block, Outcome, Steps } from './types.js'

export const hasNoteWork = ({ meta, source, file }: Block, settings: Settings): boolean =>
  !meta.asWritten && (file !== undefined || mayHaveNotes(source, settings))

export async function attempt(steps: Steps, block: Block, settings: Settings): Promise<Outcome> {
  const { cache, transformers, lenient } = settings
  if (block.onlyAnnotated && !hasNoteWork(block, settings)) return { mistakes: [] }
  if (Buffer.byteLength(block.source) > LARGEST_BLOCK) return { mistakes: [{ ...tooLarge(), fatal: !lenient }] }
  // Functions, a host's nodes and a server's project cannot be part of a key. There the scans and answers are cached.
  const hasKey =
    transformers.length === 0 &&
    !serverFor(block.lang, block.meta, settings) &&
    !(block.list && hasNoteWork(block, settings))
  if (cache === undefined || !hasKey) return withSecondTry(steps, block, settings)
  const compute = async (): Promise<Packed> =>
    pack(await withSecondTry(steps, block, { ...settings, cache: undefined }))
  return unpack(await cached(cache, [keyOf(settings), block], compute))
}

/** With `onError: 'warn'`, a block with an error is shown as written. */
async function withSecondTry(steps: Steps, block: Block, settings: Settings): Promise<Outcome> {
  const mistakes: Mistake[] = []
  let rendered = await steps(block, settings, mistakes)
  if (settings.lenient && mistakes.some(isFatal)) {
    rendered = await steps({ ...block, meta: { ...block.meta, asWritten: true } }, settings, [])
    for (const mistake of mistakes) mistake.fatal = false
  }
  return { rendered, mistakes: worthTelling(mistakes) }
}
