/** Notes that would be published as they were written. */

import { FENCE, type Mistake, warning } from '../../../core/src/index.js'
import { classesOf } from '../../../util/src/hast.js'
import type { Document } from '../document.js'
import type { FoundBlock } from '../read/block.js'

/** The start of a definition, up to its first key. */
export const DEFINITION =
  /\B@\d+\s*\{\s*["']?(?:content|markdown|match|range|title|lines|options|occurrence)["']?\s*[:=]/
/** `@1` after a common comment mark. */
const HOOK = /(?:^|\s)(?:#|\/\/|--|\/\*|<!--|;|%)(?:.{0,200}\s)?@\d+(?![\w.])/m

export const looksAnnotated = (source: string): boolean => DEFINITION.test(source) || HOOK.test(source)

function adviceOn({ pre }: FoundBlock): string {
  if (classesOf(pre).includes('astro-code'))
    return "Turn Astro's highlighter off: remove `only: 'annotated'` from the integration, or with the plain plugin set `syntaxHighlight: false`."
  if (pre.position) return 'Turn that highlighter off for this block.'
  return 'Run rehype-codenotes before that plugin, or turn it off: in Fumadocs, set `rehypeCodeOptions: false`.'
}

/** Why a block cannot be ours, and what to do about it. */
export function obstacleTo(block: FoundBlock, { redrawnBy }: Document): string | undefined {
  const advice = adviceOn(block)
  if (redrawnBy) {
    return `${redrawnBy} draws this page again in the browser, which would undo any change to it. ${redrawnBy === 'VitePress' ? 'Use `rehype-codenotes/vitepress` in its configuration.' : "Use the plugin in the site's own build, where it takes rehype plugins."}`
  }
  if (block.isUncertain) return `Another tool has put text in it that cannot be told from the code. ${advice}`
  if (block.lang) return undefined
  if (block.isHighlighted) return `Another tool has coloured it, and has not kept the name of its language. ${advice}`
  return block.code ? undefined : 'It has no `<code>` element, and names no language. Add either.'
}

export function untakenNotes(block: FoundBlock, obstacle: string, mayFail: boolean): Mistake[] {
  const hasDefinitions = DEFINITION.test(block.source)
  if (block.meta.asWritten || !looksAnnotated(block.source)) return []
  const reason = `This block's ${hasDefinitions ? 'definitions' : 'hooks'} could not be taken. ${obstacle}`
  return [{ ...warning('untaken-notes', FENCE, reason), fatal: hasDefinitions && mayFail }]
}

export const uncheckedBecause = (obstacle: string): Mistake =>
  warning('unchecked-example', FENCE, `This example is not checked. ${obstacle}`)
