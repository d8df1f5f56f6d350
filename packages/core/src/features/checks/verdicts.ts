/** What came of each block's check: a green build should mean that the examples are right. */
import type { Block } from '../../format/block.js'
import { PLAIN } from '../../settings/languages.js'
import { idOfLanguage, isNamedPiece, type ToolSettings, toolsFor } from '../../settings/tools.js'

/**
 * `known`: its failures are all in the baseline. `unproven`: it has passed a server that was never seen to find an error.
 * `ignored`: its language has a tool, but its meta or the options say not to check it. `unchecked`: for any other reason.
 */
export type Verdict = 'passed' | 'failed' | 'known' | 'unproven' | 'ignored' | 'unchecked'

export interface Check {
  /** Its language, as the fence names it. */
  name: string
  verdict: Verdict
}

const verdicts = new WeakMap<Block, Verdict>()
let checkedCount = 0

export function recordVerdict(block: Block, verdict: Verdict): void {
  verdicts.set(block, verdict)
  if (verdict !== 'ignored' && verdict !== 'unchecked') checkedCount++
}

/** In this process, so far. */
export const countChecked = (): number => checkedCount

/** For a block that never came to its check. */
function verdictWithout(block: Block, lang: string, settings: ToolSettings): Verdict {
  const hasTool = settings.examples?.checkers.has(lang) || settings.hovers?.servers.has(lang)
  return hasTool && toolsFor(block, settings)?.mode !== 'throw' ? 'ignored' : 'unchecked'
}

/** For blocks that have been rendered. Plain text is no example. */
export function checksOf(blocks: Block[], settings: ToolSettings): Check[] {
  return blocks.flatMap((block) => {
    const name = (block.lang || settings.defaultLanguage || PLAIN).toLowerCase()
    const lang = idOfLanguage(name, settings)
    if (lang === PLAIN || isNamedPiece(block, settings)) return []
    return { name, verdict: verdicts.get(block) ?? verdictWithout(block, lang, settings) }
  })
}
