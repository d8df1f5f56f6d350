/** Fences in the text of a Markdown document, for what other plugins have dropped from the tree. */
import type { Element } from 'hast'

export interface Fence {
  info: string
  source: string
  /** Of the line that opens it, from 1. */
  line: number
  /** Of its first mark, from 1. */
  column: number
}

/** What may stand before a fence in a quote or a list, its marks, and its info string. */
const OPENING = /^([\s>]*(?:(?:[-+*]|\d+[.)])\s+)?)(`{3,}(?!.*`)|~{3,})(.*)/
const CLOSING = /^[\s>]*(`{3,}|~{3,})\s*$/

export function fencesIn(text: string): Fence[] {
  const lines = text.split(/\r\n?|\n/)
  const fences: Fence[] = []
  for (let index = 0; index < lines.length; index++) {
    const [, before = '', marks, info = ''] = OPENING.exec(lines[index] as string) ?? []
    if (!marks) continue
    const line = index + 1
    const quotes = before.split('>').length - 1
    const margin = new RegExp(
      quotes > 0
        ? `^(?:\\s*>){${quotes}} {0,${before.length - before.lastIndexOf('>') - 1}}`
        : `^\\s{0,${before.length}}`,
    )
    let source = ''
    while (++index < lines.length && !CLOSING.exec(lines[index] as string)?.[1]?.startsWith(marks)) {
      source += `${(lines[index] as string).replace(margin, '')}\n`
    }
    fences.push({ info: info.trim(), source, line, column: before.length + 1 })
  }
  return fences
}

const withoutSpace = (code: string): string => code.replace(/\s+/g, '')

/** What blocks can learn from their document. */
export class Fences {
  private unclaimed: Map<string, Fence[]> | undefined

  constructor(private readonly text: string) {}

  /** Whether `pre` was written as HTML, so that no fence stands behind it. */
  isHtml(pre: Element): boolean {
    return this.text[pre.position?.start.offset ?? -1] === '<'
  }

  /** The meta on the line that opens `pre`, if that is a fence. `rehype-raw` drops it from the tree. */
  metaOf(pre: Element): string | undefined {
    const offset = pre.position?.start.offset
    return offset === undefined ? undefined : /^(?:`{3,}|~{3,})[ \t]*\S*(.*)/.exec(this.text.slice(offset))?.[1]?.trim()
  }

  /** The next fence with this code. Highlighters change tabs and margins, so space does not count. */
  claim(code: string): Fence | undefined {
    if (!this.unclaimed) {
      this.unclaimed = new Map()
      for (const fence of fencesIn(this.text)) {
        const key = withoutSpace(fence.source)
        this.unclaimed.set(key, [...(this.unclaimed.get(key) ?? []), fence])
      }
    }
    return this.unclaimed.get(withoutSpace(code))?.shift()
  }
}
