/** A block's outcome in the cache, where it is found again from any document and any checkout. */
import { cacheKey, readEntry, writeEntry } from '../../../toolchains/src/project/cache.js'
import type { Block } from '../format/block.js'
import type { RenderSettings } from '../options.js'
import { keyOf } from '../settings/key.js'
import { type Outcome, pack, unpack } from './outcome.js'

/** Such a prefix is spelled alike in JSON, in HTML and in a link, so it can be put in afterwards. */
const PLAIN_PREFIX = /^[\w-]+$/

/** For a block that is shown to no server: only a server cares where a file lies. */
export async function storedOutcome(
  folder: string,
  settings: RenderSettings,
  block: Block,
  render: (block: Block) => Promise<Outcome>,
): Promise<Outcome> {
  const { batch, document, path, file, idPrefix, ...rest } = block
  const isPlain = idPrefix !== undefined && PLAIN_PREFIX.test(idPrefix)
  const key = cacheKey([keyOf(settings), rest, file && { ...file, path: undefined }, isPlain || idPrefix])
  // The prefix changes with each word of the document. The key stands in for it, since no text holds its own digest.
  const standIn = `cn-${key}`
  let json = readEntry(folder, key)
  if (json === undefined) {
    json = JSON.stringify(pack(await render(isPlain ? { ...block, idPrefix: standIn } : block)))
    writeEntry(folder, key, json)
  }
  return unpack(JSON.parse(isPlain ? json.replaceAll(standIn, idPrefix) : json))
}
