/** The tokens of C and C++. The grammar says what is a comment or a string, but not what is a statement. */

import type { Stretch } from '../../../../core/src/features/hovers/names.js'
import type { Line } from '../../../../core/src/format/listing.js'
import { isComment, isString } from '../../../../core/src/scan/scopes.js'

/** A directive of the preprocessor is one token, such as `#include`, on its first line. */
export interface CToken extends Stretch {
  text: string
}

const TOKEN = /[\p{L}_$][\p{L}\d_$]*|\d[\w.']*|"+|::|->|<<|&&|[-+*/%&|^=!<]=|\S/gu

export const isWord = (text = ''): boolean => /^[\p{L}_$]/u.test(text)

function codeOf({ scanned }: Line): string {
  const masked = scanned.spans.map(({ text, scope }) => {
    if (isComment(scope)) return ' '.repeat(text.length)
    return isString(scope) ? '"'.repeat(text.length) : text
  })
  return masked.join('')
}

export function tokensOf(lines: Line[]): CToken[] {
  let isContinued = false
  return lines.flatMap((line) => {
    const code = codeOf(line)
    const directive = /^\s*#\s*(\w*)/.exec(code)
    const wasContinued = isContinued
    isContinued = (wasContinued || directive !== null) && line.text.trimEnd().endsWith('\\')
    if (wasContinued) return []
    if (directive) return { line, start: 0, end: code.length, text: `#${directive[1]}` }
    return [...code.matchAll(TOKEN)].map(({ 0: text, index }) => ({
      line,
      start: index,
      end: index + text.length,
      text,
    }))
  })
}

export function startingInComment(lines: Line[]): Set<Line | undefined> {
  const found = new Set<Line | undefined>()
  let isOpen = false
  for (const line of lines) {
    if (isOpen) found.add(line)
    const comments = line.scanned.spans.map(({ text, scope }) => (isComment(scope) ? text : ''))
    isOpen = `${isOpen ? '/*' : ''}${comments.join('')}`
      .replace(/\/\*.*?\*\/|^\s*\/\/.*/g, '')
      .trim()
      .startsWith('/*')
  }
  return found
}
