/** Which tokens a server is asked about. */
import { knownLanguage } from '../../../../toolchains/src/languages/index.js'
import { isShown, type Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import type { Name } from '../../program/analyse.js'
import type { Example } from '../../program/example.js'
import { isName } from '../../scan/scopes.js'
import { toTokenLine } from '../../scan/tokens.js'
import type { ToolSettings } from '../../settings/tools.js'

function namesOn(line: Line): Name[] {
  const { text, tokens } = toTokenLine(line.scanned.spans)
  return tokens.flatMap(({ start, end }) => {
    const letter = text.slice(start, end).search(/(?<!\d)[\p{L}_$]/u)
    return letter >= 0 && isName(spanAt(line.scanned, start).scope) ? { line, start, end, letter: start + letter } : []
  })
}

export const scopeOf = ({ line, start }: Pick<Name, 'line' | 'start'>): string =>
  spanAt(line.scanned, start).scope.stack.at(-1) ?? ''

/** A server is asked about a few of these too, since grammars give some types their scopes. */
export const isKeyword = (name: Name): boolean => /^(?:keyword|storage)\./.test(scopeOf(name))

function pathsOn(line: Line, above: Line | undefined, lang: string): Name[] {
  const { pattern, scope } = knownLanguage(lang)?.importPaths ?? {}
  if (!pattern || !scope) return []
  const before = `${above?.text ?? ''}\n`
  return [...(before + line.text).matchAll(pattern)].flatMap(({ indices, 1: path = '' }) => {
    const start = (indices?.[1]?.[0] ?? 0) - before.length
    if (start < 0 || !scope.test(scopeOf({ line, start }))) return []
    // Each part of a dotted path may be a module of its own.
    const letter = start + Math.min(path.lastIndexOf('.') + 1, path.length - 1)
    return { line, start, end: start + path.length, letter, isPath: true }
  })
}

/** The tokens that a server may know something about. In a site, the path in an import is one name. */
export function namesIn({ listing: { lines }, tools, lang }: Example, { hovers }: ToolSettings): Name[] {
  if (!tools.hasHovers) return []
  return lines.flatMap((line, index) => {
    if (!isShown(line)) return []
    const paths = hovers?.definitions && hovers.pageOf ? pathsOn(line, lines[index - 1], lang) : []
    const others = namesOn(line).filter(({ start, end }) => !paths.some((path) => path.start < end && start < path.end))
    return [...others, ...paths].sort((a, b) => a.start - b.start)
  })
}
