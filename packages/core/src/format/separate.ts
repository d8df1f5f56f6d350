/** Parts a source into its code, its definitions and its hooks. */
import { isNestedFence, isString } from '../scan/scopes.js'
import type { ScannedLine, Scanner } from '../scan/types.js'
import {
  type Candidate,
  type Definition,
  findCandidates,
  findTail,
  linesBefore,
  linesToScan,
  scopeOf,
} from './definitions/find.js'
import { replaceByHooks, standsInPlace } from './definitions/in-place.js'
import { findHooks, type Hook, type Hooks } from './hooks/find.js'
import type { HookSyntax } from './hooks/syntax.js'
import type { Source } from './source.js'

export interface Separated {
  /** With its hooks, and a hook for each definition in place. */
  code: readonly string[]
  scanned: readonly ScannedLine[]
  /** For each line of `code`, its row in the source. */
  rows: number[]
  /** In source order. */
  definitions: Definition[]
  hasTail: boolean
  hooks: Hooks
  /** The hooks that stand for definitions. */
  sites: Set<Hook>
  /** What starts like a definition and is none, with the scan of the source in which it lies. */
  strays: Candidate[]
  scannedSource: readonly ScannedLine[]
}

export async function separate(source: Source, scan: Scanner, syntax: HookSyntax): Promise<Separated> {
  const candidates = findCandidates(source)
  const scannedSource = (await scan(linesToScan(source, candidates))).lines
  // An example in a nested fence that defines `@1` itself keeps its own hooks.
  const inExamples = new Set(
    candidates.filter((candidate) => isNestedFence(scopeOf(candidate, source, scannedSource))).map(({ id }) => id),
  )
  const isOurs = (hook: Hook): boolean => !(inExamples.has(hook.id) && isNestedFence(hook.scope))
  const hasGrammar = scannedSource.some(({ spans }) => spans[0]?.scope.stack.length)

  async function withTail(tail: Definition[]): Promise<Separated> {
    const others = candidates.slice(0, candidates.length - tail.length)
    const inPlace = others.filter((candidate) => standsInPlace(candidate, source, scannedSource))
    const { lines, rows, sites } = replaceByHooks(inPlace, linesBefore(tail, source, scannedSource), source)
    const scanned = inPlace.length > 0 ? (await scan(lines)).lines : scannedSource
    // Without a grammar, words before a hook may be any text. A definition's error can say so; a list has none to give.
    const hooks = findHooks({ lines, scanned, syntax, allowsProse: hasGrammar || tail.length === 0 }, isOurs)
    const placed = new Set<Candidate>(inPlace)
    return {
      code: lines,
      scanned,
      rows,
      definitions: [...inPlace, ...tail],
      hasTail: tail.length > 0,
      hooks,
      sites: new Set([...hooks.certain, ...hooks.fallback].filter(({ row, start }) => sites.has(`${row} ${start}`))),
      strays: others.filter((candidate) => !placed.has(candidate)),
      scannedSource,
    }
  }

  const tail = findTail(source, scannedSource, candidates)
  const separated = await withTail(tail)
  const [first] = tail
  if (!first || (first.beginsLine && !isString(scopeOf(first, source, scannedSource)))) return separated
  // An unclosed quote puts definitions in a string, and a formatter may join them to code. A hook shows that they are meant.
  const hooked = new Set([...separated.hooks.certain, ...separated.hooks.fallback].map((hook) => hook.id))
  return tail.some(({ id }) => hooked.has(id)) ? separated : withTail([])
}
