/** Go to definition: links each name to the line that defines it, and marks the names that stand for one thing. */
import type { Element } from 'hast'
import { groupBy } from '../../../../util/src/group.js'
import type { AnalysedFile, Answered } from '../../program/analyse.js'
import { type Program, writtenOf } from '../../program/complete.js'
import type { Example } from '../../program/example.js'
import type { Highlighted } from '../../render/pre.js'
import type { ToolSettings } from '../../settings/tools.js'
import { Destinations, type Target } from './destinations.js'
import type { Links } from './store.js'

export { LinkStore } from './store.js'
export { markUses } from './uses.js'

interface Reference {
  /** Equal for the block's names that stand for one thing. */
  symbol: string
  /** Where it is defined, if that is not at the name itself. */
  target?: Target
}

/** A name on the page, and the description of it that `annotate` gives. */
interface Shown {
  answered: Answered
  elements: Element[]
  hover: { definition?: { row: number; path?: string } }
}

function referenceOf(
  { name, codeLine, definition }: Answered,
  own: AnalysedFile,
  files: AnalysedFile[],
  { rules }: Program,
): Reference | undefined {
  if (!definition) return undefined
  const { symbol, file, line, character, isModule } = definition
  if (file?.kind === 'project')
    return { symbol: `${file.name} ${isModule || line} ${character}`, target: { path: file.name, row: line + 1 } }
  const index = files.findIndex((each) => (file?.kind === 'fence' ? each.name === file.name : each === own))
  if (!file) return { symbol: `outside ${index} ${symbol}` }
  const target = files[index]?.lines[line]
  const offset = character + (codeLine.shift ?? 0)
  // A grammar may leave the `#` of a private name out of its token.
  const start = name.line.text[name.start - 1] === '#' ? name.start - 1 : name.start
  const isItself = target === codeLine && start <= offset && offset < name.end
  // A keyword such as `function` is answered for as the name that follows it.
  const word = name.line.text.slice(name.letter, name.end)
  if (target === codeLine && offset >= name.end && !target.text.startsWith(word, character)) return undefined
  if (rules.mayDefine?.(target?.text ?? '', word) === false) return undefined
  return { symbol: `${index} ${line} ${character}`, target: isItself ? undefined : writtenOf(target) }
}

/** For each of `chosen` whose definition the server knows. */
export function findReferences(
  chosen: Answered[],
  files: AnalysedFile[],
  program: Program,
): Map<Answered, Reference | undefined> {
  const fileOf = new Map(files.flatMap((file) => file.answered.map((each) => [each.name, file] as const)))
  return new Map(chosen.map((each) => [each, referenceOf(each, fileOf.get(each.name) as AnalysedFile, files, program)]))
}

/** A number for each thing that the block names more than once. */
function numberSymbols(references: Iterable<Reference | undefined>): Map<string | undefined, string> {
  const uses = [...groupBy(references, (reference) => reference?.symbol)]
  const shared = uses.filter(([symbol, names]) => symbol !== undefined && names.length > 1)
  return new Map(shared.map(([symbol], number) => [symbol, String(number)]))
}

/** Gives each hover its `definition`. The links are made later, when all of the document's lines are known. */
export function link(
  shown: Shown[],
  references: Map<Answered, Reference | undefined>,
  { origins, lineElements }: Highlighted,
  { block, tools }: Example,
  { hovers }: ToolSettings,
): Links | undefined {
  if (!hovers?.definitions) return undefined
  const destinations = new Destinations(block, tools.server.root, hovers)
  const keys = origins.map((line) => line && destinations.keyOf({ line, block }))
  const indexes = new Map(keys.map((key, index) => [key, index]))
  const symbols = numberSymbols(references.values())
  const names = shown.map(({ answered, elements, hover }) => {
    const { symbol, target } = references.get(answered) ?? {}
    const destination = target && destinations.of(target)
    const own = destination && indexes.get(destination.key)
    if (own !== undefined) hover.definition = { row: own + 1 }
    else if (destination?.path) hover.definition = { row: destination.row, path: destination.path }
    return {
      elements,
      symbol: symbols.get(symbol),
      destination,
      ownLine: own === undefined ? undefined : lineElements[own],
    }
  })
  return {
    names,
    lines: keys.flatMap((key, index): Links['lines'] => (key ? [[key, lineElements[index] as Element]] : [])),
  }
}
