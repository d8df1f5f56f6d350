import { hash } from '../base/hash.js'
import type { Settings } from './options.js'

const keys = new WeakMap<Settings, string>()

/** Equal for settings that render alike. A setting counts unless it is named here, so a new one cannot be forgotten. */
export function keyOf(settings: Settings): string {
  let key = keys.get(settings)
  if (key === undefined) {
    // The first three are large, and have digests among the rest. What transformers do is never kept, and they may
    // refer to themselves. The others change no block.
    const { theme, themes, grammars, transformers, cache, warnings, ...rest } = settings
    const spell = (_: string, value: unknown): unknown =>
      value instanceof Map || value instanceof Set ? [...value] : value
    key = hash(JSON.stringify(rest, spell))
    keys.set(settings, key)
  }
  return key
}
