/** Whether each block was checked, and if not, why: a green build should mean that the examples are right. */
import type { Block } from '../../format/block.js'
import { PLAIN, resolveLanguage } from '../../settings/languages.js'
import { isNamedPiece, languageOfCode, type SettingsWithHovers } from '../../settings/servers.js'

/**
 * `excused`: its errors are ignored or only shown. `unasked`: it has a server, but is not put to it.
 * `silent`: the server reported nothing on it, not even that it is right.
 */
export type Verdict = 'checked' | 'excused' | 'unasked' | 'no-server' | 'failed' | 'silent'

export interface Check {
  /** The id of its language. */
  lang: string
  verdict: Verdict
  /** What a pass in that language does not prove. */
  caveat?: string
}

const verdicts = new WeakMap<Block, Verdict>()

export function recordVerdict(block: Block, verdict: Verdict): void {
  verdicts.set(block, verdict)
}

/** For blocks that have been rendered. Plain text is no example. */
export function checksOf(blocks: Block[], settings: SettingsWithHovers): Check[] {
  const { hovers, defaultLanguage } = settings
  return blocks.flatMap((block) => {
    const name = block.lang || defaultLanguage || PLAIN
    const lang = resolveLanguage(name, settings) ?? name.toLowerCase()
    if (lang === PLAIN || isNamedPiece(block.lang, block.meta, settings)) return []
    const hasServer = hovers?.servers.has(languageOfCode(block.lang, block.meta, settings) ?? '')
    const verdict = verdicts.get(block) ?? (hasServer ? 'unasked' : 'no-server')
    if (verdict === 'no-server') return { lang: block.meta.isDiff ? 'diff' : name.toLowerCase(), verdict }
    return { lang, verdict }
  })
}
