/** In a dev server, a block's errors are shown in its place. The page stays up, and they go when they are mended. */
import type { Element } from 'hast'
import type { VFileMessage } from 'vfile-message'
import { element, text } from '../../../util/src/hast.js'

/** Inline, since a page with no block has no stylesheet of ours. */
const BOX =
  'margin:1.25em 0;border:2px solid #cf222e;border-radius:8px;background:#fff5f5;color:#1c2128;font:0.875rem/1.5 ui-monospace,monospace;text-align:left'
const PART = 'margin:0;padding:0.6rem 1rem;white-space:pre-wrap;overflow-wrap:anywhere'

export function errorBox(errors: VFileMessage[], source: string): Element {
  const lines = errors.map((error) => `${error} [${error.ruleId}]`)
  return element('div', { className: ['codenotes-mistake'], role: 'alert', style: BOX }, [
    element('div', { style: `${PART};color:#a40e26;font-weight:bold` }, [text(lines.join('\n'))]),
    ...(source.trim() ? [element('div', { style: PART }, [text(source)])] : []),
  ])
}
