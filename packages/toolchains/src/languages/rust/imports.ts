/** Rust lets a scope import a name only once, but a fence may repeat what its context imports. */
import { bySection, type CodeLine, textOf } from '../code.js'
import type { Part } from './outline.js'

/** One name of a `use`, with the part of the path that is its alone: `b::C as D` in `use a::{b::C as D, E};`. */
interface Import {
  name: string
  start: number
  end: number
}

/** With spaces for comments and strings, so that offsets hold. */
const maskOf = ({ text, spans }: CodeLine): string =>
  spans
    .map((span) => (span.kind === 'code' ? span.text : ' '.repeat(span.text.length)))
    .join('')
    .padEnd(text.length)

function importsIn(lines: CodeLine[]): Import[] {
  const imports: Import[] = []
  let depth = 0
  /** The words of the path so far, for each open brace of a `use`. */
  let paths: RegExpExecArray[][] = []
  for (const token of lines
    .map(maskOf)
    .join('\n')
    .matchAll(/(?:r#)?\p{XID_Continue}+|\S/gu)) {
    const [word] = token
    const path = paths.at(-1)
    if (!path) {
      if (word === 'use' && depth === 0) paths = [[]]
      else if (/[([{]/.test(word)) depth++
      else if (/[)\]}]/.test(word)) depth--
    } else if (word === '{') paths.push([])
    else if (!/[,};]/.test(word)) path.push(token)
    else {
      const last = path.at(-1)
      const name = last?.[0] === 'self' ? paths.at(-2)?.findLast(([each]) => each !== ':')?.[0] : last?.[0]
      if (last && name && !/^[:*_]$/.test(name))
        imports.push({ name, start: path[0]?.index ?? 0, end: last.index + last[0].length })
      path.length = 0
      if (word !== ',') paths.pop()
    }
  }
  return imports
}

/** `lines` share a scope. An import of the context gives way to a later section that has the name too. */
export function withoutRepeatedImports(lines: CodeLine[], parts: Part[]): CodeLine[] {
  const later = new Set<string>()
  const changed = new Map<CodeLine, CodeLine>()
  for (const section of bySection(lines.filter(({ origin }) => origin !== 'added')).reverse()) {
    const imports = importsIn(section)
    let text = textOf(section)
    for (const { start, end } of imports.filter(({ name }) => later.has(name)).reverse())
      text = `${text.slice(0, start)}{}${text.slice(start, end).replace(/./g, '')}${text.slice(end)}`
    const texts = text.split('\n')
    for (const [index, line] of section.entries())
      if (texts[index] !== line.text) changed.set(line, { ...line, text: texts[index] ?? '', spans: [] })
    const declared = parts.filter(({ first }) => section.includes(first)).flatMap(({ names }) => names)
    for (const name of [...imports.map(({ name }) => name), ...declared]) later.add(name.replace(/.*\s/, ''))
  }
  return lines.map((line) => changed.get(line) ?? line)
}
