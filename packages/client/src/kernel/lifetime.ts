/** Starts and stops the kernel and its features. Whatever a part sets up, it undoes when the signal aborts. */
import { onAbort } from './dom.js'
import { listen } from './events.js'
import { type Feature, installFeatures } from './feature.js'
import { clickListeners } from './input/clicks.js'
import { focusListeners } from './input/focus.js'
import { keyListeners } from './input/keys.js'
import { forgetPointer, pointerListeners } from './input/pointer.js'
import { cleanUpStalePopovers } from './popover/mutations.js'
import { closeAll } from './popover/popover.js'
import { unregister } from './settings.js'

let stop: (() => void) | undefined

/** Starts the client unless it is running. The result stops it. */
export const run = (features: readonly Feature[]): (() => void) => {
  if (stop) return stop
  const controller = new AbortController()
  const { signal } = controller
  installFeatures(features)

  // First, since closing a popover still needs the features and the options.
  onAbort(signal, () => {
    forgetPointer()
    closeAll(true)
  })

  const featureListeners = features.flatMap((feature) => feature.listeners ?? [])
  listen([...featureListeners, pointerListeners, clickListeners, focusListeners, keyListeners], signal)
  addEventListener('beforeprint', () => closeAll(true), { signal })
  for (const feature of features) feature.start?.(signal)
  cleanUpStalePopovers(signal)

  onAbort(signal, () => {
    unregister(document)
    stop = undefined
  })
  stop = () => controller.abort()
  return stop
}
