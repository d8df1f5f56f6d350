/** A fence may import what its context imports too, which the compiler would refuse. */
import { bySection, type CodeLine, isOwn, textOf } from '../code.js'
import { spaces, withText } from './scripts.js'

const IMPORT = /(\bimport\s+(?:type\s+)?)([\w$\s,*{}]+?)(\s*from\s*["'][^"'\n]*["'])/g
const SPECIFIER = /(?:type\s+)?(?:(?:[\w$]+|\*)\s+as\s+)?([\w$]+)\s*,?/g
const COMMENT = /\/\*[\s\S]*?\*\/|(?<=^|\s)\/\/.*/g

function importedIn(text: string): string[] {
  const clauses = [...text.replace(COMMENT, '').matchAll(IMPORT)].map(([, , clause = '']) => clause)
  return [...clauses.join(',').matchAll(SPECIFIER)].map(([, name = '']) => name)
}

function without(text: string, names: string[]): string {
  return text.replace(IMPORT, (all, opening: string, clause: string, ending: string) => {
    const kept = clause.replace(SPECIFIER, (specifier, name) => (names.includes(name) ? spaces(specifier) : specifier))
    return kept.trim() ? opening + kept + ending : spaces(all)
  })
}

/** Of each name, only the last section's import is kept. */
export function withoutRepeatedImports(lines: CodeLine[]): CodeLine[] {
  const sections = bySection(lines)
  const names = sections.map((section) => importedIn(textOf(section)))
  return sections.flatMap((section, index) =>
    section.some(isOwn) ? section : withText(section, without(textOf(section), names.slice(index + 1).flat())),
  )
}
