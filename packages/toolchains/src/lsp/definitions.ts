/** Where a server says that a name is defined, in terms that tell nothing of the machine. */
import { relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Location, LocationLink, Position, Range } from 'vscode-languageserver-protocol'
import { isOwnFile } from '../project/references.js'
import { realPathOf } from '../project/sources.js'
import type { Answer, Definition, Question } from './types.js'

export type Locations = Location | (Location | LocationLink)[] | null

interface Target {
  uri: string
  /** Of the name. */
  start: Position
  /** Of all that it declares. */
  range: Range
}

const compare = (a: Position, b: Position): number => a.line - b.line || a.character - b.character

function toTarget(found: Location | LocationLink): Target {
  return 'uri' in found
    ? { uri: found.uri, start: found.range.start, range: found.range }
    : { uri: found.targetUri, start: found.targetSelectionRange.start, range: found.targetRange }
}

/** Several places mean that the server is unsure, but for a class with its constructor, and for overloads. */
function onlyTarget(locations: Locations, { signature }: Answer): Target | undefined {
  const targets = [locations ?? []].flat().map(toTarget)
  const [first] = targets.sort((a, b) => compare(a.start, b.start))
  if (!first || targets.some(({ uri }) => uri !== first.uri)) return undefined
  const isOne = targets.every(({ start }) => compare(start, first.range.end) <= 0)
  return isOne || /\(\+\d+ overloads?\)/.test(signature) ? first : undefined
}

interface Surroundings {
  /** The path at which the text was opened. */
  opened: string
  root: string
  /** The real path of one that may lie in a mirror of the project. */
  unmirror(path: string): string
}

/** One reader for each reply. */
export function definitionReader(
  { project }: Question,
  { opened, root, unmirror }: Surroundings,
): (locations: Locations, answer: Answer | null) => Definition | null {
  const symbols = new Map<string, number>()
  const files = new Map<string, Definition['file']>()

  function fileAt(uri: string): Definition['file'] {
    if (!uri.startsWith('file:')) return undefined
    const path = unmirror(fileURLToPath(uri))
    const real = realPathOf(path)
    if (path === unmirror(opened) || (real && real === realPathOf(unmirror(opened)))) return { kind: 'own' }
    const name = Object.keys(project?.files ?? {}).find((each) => resolve(root, each) === path)
    if (name !== undefined) return { kind: 'fence', name }
    const top = realPathOf(root) ?? root
    if (!real || !isOwnFile(top, real)) return undefined
    return { kind: 'project', name: relative(top, real).replaceAll(sep, '/') }
  }

  return (locations, answer) => {
    const target = answer && onlyTarget(locations, answer)
    if (!target) return null
    const { uri, start } = target
    const place = `${uri} ${start.line} ${start.character}`
    if (!symbols.has(place)) symbols.set(place, symbols.size)
    if (!files.has(uri)) files.set(uri, fileAt(uri))
    return { symbol: symbols.get(place) as number, file: files.get(uri), ...start }
  }
}
