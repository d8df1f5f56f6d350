/** A router or a dev server may copy or patch the page while a popover is open. This clears up after it. */
import { all, onAbort, rootOf } from '../dom.js'
import { features } from '../feature.js'
import { closeWhere, type Popover, popovers } from './popover.js'

const POPOVER = '.codenotes-popover'

let observer: MutationObserver | undefined

/** Removes the popovers under `root` that are only copies of ours. */
const removeStalePopovers = (root: ParentNode): void => {
  for (const box of all(root, POPOVER)) {
    if (popovers().some((popover) => popover.box === box)) continue
    for (const feature of features()) feature.onStalePopover?.(box)
    box.remove()
  }
}

const isTornDown = ({ anchor, box }: Popover): boolean => {
  // Moving a block takes its popover out of the top layer.
  return !anchor.isConnected || !box.isConnected || (box.popover === 'manual' && !box.matches(':popover-open'))
}

const hasPopover = (node: Node): boolean => {
  return node instanceof Element && (node.matches(POPOVER) || node.querySelector(POPOVER) !== null)
}

const onMutations = (records: MutationRecord[]): void => {
  closeWhere(isTornDown, true)
  for (const { target, addedNodes } of records) {
    if ([...addedNodes].some(hasPopover)) removeStalePopovers(target as ParentNode)
  }
}

/** Goes on after the popover has closed, since a copy of the page may come back at any time. */
export const watchPage = ({ anchor }: Popover): void => {
  observer ??= new MutationObserver(onMutations)
  for (const root of [document, rootOf(anchor)]) observer.observe(root, { childList: true, subtree: true })
}

/** Cleans a page that was saved with a popover open, and ends `watchPage` when `signal` aborts. */
export const cleanUpStalePopovers = (signal: AbortSignal): void => {
  removeStalePopovers(document)
  addEventListener('DOMContentLoaded', () => removeStalePopovers(document), { signal })
  onAbort(signal, () => observer?.disconnect())
}
