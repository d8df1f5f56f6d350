/** What languages share in telling whether several declarations are of one thing. */
import type { CodeRange } from './code.js'

const indentOf = (line: string): number => line.search(/\S/)

/** The indexes of the lines that line `index` is indented under, the nearest first. */
export function enclosingLines(lines: string[], index: number, isCode: RegExp): number[] {
  const found: number[] = []
  let indent = indentOf(lines[index] ?? '')
  for (let at = index - 1; at >= 0 && indent > 0; at--) {
    const line = lines[at] as string
    if (indentOf(line) >= indent || !isCode.test(line)) continue
    indent = indentOf(line)
    found.push(at)
  }
  return found
}

export function scopesOf({ line, start }: CodeRange): readonly string[] {
  let end = 0
  for (const { text, scopes } of line.spans) {
    end += text.length
    if (end > start) return scopes
  }
  return []
}

/** It is all that stands between two commas, or a comma and a brace. */
export const isWholeItem = ({ line: { text }, start, end }: CodeRange): boolean =>
  /^$|[{,]$/.test(text.slice(0, start).trimEnd()) && /^\s*(?:[,}]|\/[/*]|$)/.test(text.slice(end))
