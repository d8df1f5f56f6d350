/** Where a server says that a name is defined, in terms that tell nothing of the machine. */
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Location, LocationLink, Position, Range } from 'vscode-languageserver-protocol'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'
import { realPathOf } from '../project/files.js'
import { unmirroredPath } from '../project/mirror.js'
import { isInside, isInstalled, isOwnFile, stepsTo } from '../project/paths.js'
import type { Folders } from '../project/scratch.js'
import type { Answer, Definition, Place, Query } from './types.js'

export type Locations = Location | (Location | LocationLink)[] | null

interface Target {
  uri: string
  /** Of the name. */
  start: Position
  end: Position
  /** Of all that it declares. */
  range: Range
}

const compare = (a: Position, b: Position): number => a.line - b.line || a.character - b.character

function toTarget(found: Location | LocationLink): Target {
  return 'uri' in found
    ? { uri: found.uri, ...found.range, range: found.range }
    : { uri: found.targetUri, ...found.targetSelectionRange, range: found.targetRange }
}

/** Several places mean that the server is unsure, but for a class with its constructor, and for overloads. */
function onlyTarget(targets: Target[], signature: string): Target | undefined {
  const [first] = targets.toSorted((a, b) => compare(a.start, b.start))
  if (!first || targets.some(({ uri }) => uri !== first.uri)) return undefined
  const isOne = targets.every(({ start }) => compare(start, first.range.end) <= 0)
  return isOne || /\(\+\d+ overloads?\)/.test(signature) ? first : undefined
}

/** For a module, a server names all of a file's code, or a point: at its start, or at the tag that holds its code. */
function isWholeFile({ start, end }: Target, readFile: () => string): boolean {
  const isPoint = compare(start, end) === 0
  if (isPoint && start.line === 0 && start.character <= 1) return true
  const mayBeWhole = start.character === 0 && (end.character === 0 || start.line === 0)
  if (!mayBeWhole) return false
  const lines = readFile().split('\n')
  if (isPoint) return lines[start.line]?.startsWith('<') === true
  return end.line === lines.length - 1 && end.character === lines.at(-1)?.length
}

/** One reader for each reply. `opened` is the path at which the text was opened. */
export function definitionReader(
  { project, text }: Query,
  opened: string,
  folders: Folders,
): (locations: Locations, answer: Answer | null) => Definition | null {
  const symbols = new Map<string, number>()
  const files = new Map<string, Definition['file']>()
  const paths = new Map<string, string | undefined>()

  const wholes = new Map<string, boolean>()
  const owners = new Map<string, Omit<Place, keyof Position>>()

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

  function ownerAt(uri: string): Omit<Place, keyof Position> {
    const kind = once(files, uri, () => fileAt(uri))?.kind
    if (kind === 'own') return { isOwn: true }
    const path = kind !== 'fence' && once(paths, uri, () => pathAt(uri))
    const root = realPathOf(folders.root)
    return path && (isInside(root, path) || !isInstalled(path, root)) ? { path: stepsTo(root, path).join('/') } : {}
  }

  return (locations, answer) => {
    const targets = [locations ?? []].flat().map(toTarget)
    const only = onlyTarget(targets, answer?.signature ?? '')
    const target = only ?? targets[0]
    if (!target) return null
    const places = targets.map(({ uri, start }) => ({ ...once(owners, uri, () => ownerAt(uri)), ...start }))
    const { uri, start, end } = target
    const key = `${uri} ${start.line} ${start.character}`
    const file = files.get(uri)
    const path = file ? undefined : paths.get(uri)
    const readFile = (): string => (file?.kind === 'own' ? text : readText(paths.get(uri) ?? ''))
    const isModule = once(wholes, `${key} ${end.line} ${end.character}`, () => isWholeFile(target, readFile))
    const symbol = once(symbols, isModule ? uri : key, () => symbols.size)
    if (!only) return { symbol, file: undefined, path, places, isUnsure: true, ...start }
    return { symbol, file, path, places, ...(isModule ? { isModule, line: 0, character: 0 } : start) }
  }
}
