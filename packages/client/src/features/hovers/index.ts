/** Hovers on tokens: those that the build put in the page, and those asked for live. */
import { onAbort } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { onArrowKey } from './arrow-keys.js'
import { builtInSource } from './built-in.js'
import { clearCache, liveSource } from './live.js'
import { enterToken, leaveToken } from './tokens.js'

export const hovers: Feature = {
  start: (signal) => onAbort(signal, clearCache),
  listeners: { keydown: onArrowKey },
  sources: [builtInSource, liveSource],
  onEnter: enterToken,
  onLeave: leaveToken,
}
