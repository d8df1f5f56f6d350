import { hash } from '../../../util/src/hash.js'
import type { Settings } from './options.js'

/** What features and hosts add, as far as it names folders of this machine. */
interface WithFolders extends Settings {
  include?: unknown
  hovers?: { servers: Map<string, unknown> }
  examples?: { checkers: Map<string, unknown> }
}

const keys = new WeakMap<Settings, string>()

/** Equal for settings that render alike. A setting counts unless it is named here, so a new one cannot be forgotten. */
export function keyOf(settings: WithFolders): string {
  let key = keys.get(settings)
  if (key === undefined) {
    // The first three are large, and have digests among the rest. What transformers do is never kept, and they may
    // refer to themselves. The others change no block.
    const { theme, themes, grammars, transformers, cache, warnings, include, hovers, examples, ...rest } = settings
    // A block that is shown to a tool has no key, so it matters only which languages have one.
    const served = [hovers?.servers, examples?.checkers].map((tools) => tools && [...tools.keys()])
    const spell = (_: string, value: unknown): unknown =>
      value instanceof Map || value instanceof Set ? [...value] : value
    key = hash(JSON.stringify([rest, served], spell))
    keys.set(settings, key)
  }
  return key
}
