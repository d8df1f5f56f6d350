/** Pyright names each assignment to a name, and also the members of each type that a value may have. */
import type { Position } from '../../lsp/types.js'
import type { CodeRange } from '../code.js'
import { enclosingLines, scopesOf } from '../symbols.js'

const HEADER = /^\s*(?:async\s+)?(class|def)\s+(\w+)/

/** The class that a place lies in, and for a parameter, the name of its function too. */
function ownerOf(lines: string[], { line }: Position, isParameter: boolean): string {
  const rows = [...(isParameter ? [line] : []), ...enclosingLines(lines, line, HEADER)]
  const names = rows.flatMap((row) => {
    const [, kind, name] = HEADER.exec(lines[row] as string) ?? []
    return kind === 'class' ? `${row}` : isParameter && name ? name : []
  })
  return names.join()
}

export function isOneSymbol(name: CodeRange, places: Position[], lines: string[]): boolean {
  const isKeyword = scopesOf(name).some((scope) => scope.startsWith('variable.parameter.function-call'))
  const isMember = name.line.text.slice(0, name.start).trimEnd().endsWith('.')
  // Any other name is looked up in one scope.
  if (!isKeyword && !isMember) return true
  return new Set(places.map((place) => ownerOf(lines, place, isKeyword))).size === 1
}
