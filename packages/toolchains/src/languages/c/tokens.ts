/** The tokens of C and C++. The grammar says what is a comment or a string, but not what is a statement. */

import type { CodeLine, CodeRange } from '../code.js'

/** A directive of the preprocessor is one token, such as `#include`, on its first line. */
export interface Token extends CodeRange {
  text: string
}

const TOKEN = /[\p{L}_$][\p{L}\d_$]*|\d[\w.']*|"+|::|->|<<|&&|[-+*/%&|^=!<]=|\S/gu

export const isWord = (text = ''): boolean => /^[\p{L}_$]/u.test(text)

function codeOf({ spans }: CodeLine): string {
  return spans
    .map(({ text, kind }) => (kind === 'code' ? text : (kind === 'string' ? '"' : ' ').repeat(text.length)))
    .join('')
}

export function tokensOf(lines: CodeLine[]): Token[] {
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

export function startingInComment(lines: CodeLine[]): Set<CodeLine | undefined> {
  const found = new Set<CodeLine | undefined>()
  let isOpen = false
  for (const line of lines) {
    if (isOpen) found.add(line)
    const comments = line.spans.map(({ text, kind }) => (kind === 'comment' ? text : ''))
    isOpen = `${isOpen ? '/*' : ''}${comments.join('')}`
      .replace(/\/\*.*?\*\/|^\s*\/\/.*/g, '')
      .trim()
      .startsWith('/*')
  }
  return found
}
