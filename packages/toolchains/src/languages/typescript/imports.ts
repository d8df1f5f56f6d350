/** A fence may import a name that its context imports too, which the compiler would refuse. */
import { bySection, type CodeLine, isOwn } from '../code.js'
import { blankOut, codeOf, depthsIn } from './statements.js'

type Range = [start: number, end: number]

interface Import {
  range: Range
  /** Each range takes in the comma that would be left over. */
  bindings: { name: string; range: Range }[]
}

/** As `codeOf` masks it, or as written, where the grammar has taken the code for markup. */
const MODULE = String.raw`(?:"{2,}|"[^"\n]*"|'[^'\n]*')`
const IMPORT = new RegExp(
  String.raw`\bimport\s+(?:type\s+(?!from\b))?([\w$\s,*{}]+?)\s*from\s*${MODULE}(?:\s*with\s*\{[^}]*\})?`,
  'dg',
)
const REQUIRE = new RegExp(
  String.raw`\b(?:const|let|var|import)\s+([\w$]+|\{[\w$\s,:]*\})\s*=\s*(?:require|await\s+import)\(\s*${MODULE}\s*\)(?:\.[\w$]+)*(?=[ \t]*(?:;|$))`,
  'dgm',
)
const BINDING = /(?:,\s*)?\*\s*as\s+([\w$]+)|(?:type\s+)?(?:[\w$]+(?:\s+as\s+|\s*:\s*))?([\w$]+)(?:\s*,(?!\s*\*))?/g
/** What is left between a default import and a namespace, when the first has gone. */
const BEFORE_NAMESPACE = /^\s*,(?=\s*\*)/

function importsIn(code: string): Import[] {
  const depths = depthsIn(code)
  const found = [...code.matchAll(IMPORT), ...code.matchAll(REQUIRE)].filter(({ index }) => depths[index] === 0)
  return found.map(({ 0: all, 1: clause = '', index, indices }) => ({
    range: [index, index + all.length],
    bindings: [...clause.matchAll(BINDING)].map(({ 0: binding, 1: namespace, 2: name = '', index: at }) => {
      const start = (indices?.[1]?.[0] ?? 0) + at
      const comma = BEFORE_NAMESPACE.exec(clause.slice(at + binding.length))?.[0] ?? ''
      return { name: namespace ?? name, range: [start, start + binding.length + comma.length] }
    }),
  }))
}

/** Of each name, only the last section's import is kept. So the fence's own is always checked. */
export function withoutRepeatedImports(lines: CodeLine[], read = codeOf): CodeLine[] {
  if (lines.every(isOwn)) return lines
  const later = new Set<string>()
  const sections = bySection(lines)
    .reverse()
    .map((section) => {
      const imports = importsIn(read(section))
      const repeats = imports.flatMap(({ range, bindings }) => {
        const repeated = bindings.filter(({ name }) => later.has(name))
        return repeated.length > 0 && repeated.length === bindings.length ? [range] : repeated.map(({ range }) => range)
      })
      for (const { bindings } of imports) for (const { name } of bindings) later.add(name)
      return blankOut(section, repeats)
    })
  return sections.reverse().flat()
}
