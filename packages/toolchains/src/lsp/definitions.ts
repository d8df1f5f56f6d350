/** Where a server says that a name is defined, in terms that tell nothing of the machine. */
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Location, LocationLink, Position, Range } from 'vscode-languageserver-protocol'
import { once } from '../../../util/src/remember.js'
import { realPathOf } from '../project/files.js'
import { unmirroredPath } from '../project/mirror.js'
import { isInside, isOwnFile, stepsTo } from '../project/paths.js'
import type { Folders } from '../project/scratch.js'
import type { Answer, Definition, Query } from './types.js'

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

/** One reader for each reply. `opened` is the path at which the text was opened. */
export function definitionReader(
  { project }: Query,
  opened: string,
  folders: Folders,
): (locations: Locations, answer: Answer | null) => Definition | null {
  const symbols = new Map<string, number>()
  const files = new Map<string, Definition['file']>()
  const paths = new Map<string, string | undefined>()

  function pathAt(uri: string): string | undefined {
    const path = uri.startsWith('file:') && realPathOf(unmirroredPath(folders, fileURLToPath(uri)))
    return path && existsSync(path) && !isInside(folders.scratch, path) ? path : undefined
  }

  function fileAt(uri: string): Definition['file'] {
    if (!uri.startsWith('file:')) return undefined
    const path = unmirroredPath(folders, fileURLToPath(uri))
    const real = realPathOf(path)
    if (real === realPathOf(unmirroredPath(folders, opened))) return { kind: 'own' }
    const name = Object.keys(project?.files ?? {}).find((each) => resolve(folders.root, each) === path)
    if (name !== undefined) return { kind: 'fence', name }
    const root = realPathOf(folders.root)
    return existsSync(real) && isOwnFile(root, real)
      ? { kind: 'project', name: stepsTo(root, real).join('/') }
      : undefined
  }

  return (locations, answer) => {
    const target = answer && onlyTarget(locations, answer)
    if (!target) return null
    const { uri, start } = target
    const symbol = once(symbols, `${uri} ${start.line} ${start.character}`, () => symbols.size)
    const file = once(files, uri, () => fileAt(uri))
    return { symbol, file, path: file ? undefined : once(paths, uri, () => pathAt(uri)), ...start }
  }
}
