import { FEATURES } from '../features/index.js'
import { run } from '../kernel/lifetime.js'
import { closeAll } from '../kernel/popover/popover.js'
import { register } from '../kernel/settings.js'
import type { StartOptions } from '../types.js'

export const start = (options?: StartOptions): (() => void) => {
  register(document, options)
  return run(FEATURES)
}

export const hideAll = (): void => closeAll()
