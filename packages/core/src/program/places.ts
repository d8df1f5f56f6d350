/** The one place that defines a name, of those that a server has named, with its file's path from our root. */
import { dirname, resolve } from 'node:path'
import type { CodeLine, CodeRange } from '../../../toolchains/src/languages/code.js'
import type { FenceRules } from '../../../toolchains/src/languages/language.js'
import type { Definition, Place } from '../../../toolchains/src/lsp/types.js'
import { realPathOf } from '../../../toolchains/src/project/files.js'
import { isOwnFile, stepsTo } from '../../../toolchains/src/project/paths.js'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'

/** One for each reply. */
export class Places {
  private readonly serverRoot: string
  private readonly root: string
  private readonly texts = new Map<string | undefined, string[]>()
  private readonly files = new Map<string, Definition['file']>()

  /** The server's root is not ours where the file has a project of its own. */
  constructor(
    private readonly lines: CodeLine[],
    private readonly rules: FenceRules,
    roots: { server: string; own: string },
  ) {
    this.serverRoot = realPathOf(roots.server)
    this.root = realPathOf(roots.own)
  }

  settle(found: Definition, name: CodeRange): Definition | undefined {
    if (!found.isUnsure) return found.places[0]?.path ? { ...found, file: this.fileOf(found.places[0]) } : found
    const place = this.choose(found.places, name)
    const file = place && this.fileOf(place)
    return file && { ...found, isUnsure: false, places: [place], file, line: place.line, character: place.character }
  }

  /** For the path of a package, of which the server names each file. */
  settleFolder(found: Definition): Definition | undefined {
    const [path] = found.places.flatMap((place) => (place.path ? resolve(this.serverRoot, place.path) : []))
    const isOwn = path !== undefined && isOwnFile(this.root, path)
    const file = isOwn && { kind: 'project' as const, name: stepsTo(this.root, dirname(path)).join('/') }
    return file ? { ...found, isUnsure: false, isModule: true, file, line: 0, character: 0 } : undefined
  }

  /** Whether `word` is what stands there. */
  isAt(word: string, { file, places: [place], line, character }: Definition): boolean {
    return file !== undefined && place !== undefined && this.linesOf(place)[line]?.startsWith(word, character) === true
  }

  private choose(places: Place[], name: CodeRange): Place | undefined {
    const sorted = places.toSorted((a, b) => a.line - b.line || a.character - b.character)
    // A list of a class's fields, as strings, may come before the fields themselves.
    const isQuoted = (place: Place): boolean => /["']/.test(this.linesOf(place)[place.line]?.[place.character] ?? '')
    const first = sorted.find((place) => !isQuoted(place)) ?? (sorted[0] as Place)
    const isOneFile = places.every(({ path, isOwn }) => path === first.path && isOwn === first.isOwn)
    if (isOneFile && this.fileOf(first) && this.rules.isOneSymbol?.(name, places, this.linesOf(first))) return first
    return this.rules.meansFirst?.(name) ? places[0] : undefined
  }

  private linesOf({ path, isOwn }: Place): string[] {
    if (isOwn) return once(this.texts, undefined, () => this.lines.map(({ text }) => text))
    return path ? once(this.texts, path, () => readText(resolve(this.serverRoot, path)).split(/\r\n?|\n/)) : []
  }

  private fileOf({ path, isOwn }: Place): Definition['file'] {
    if (path === undefined) return isOwn ? { kind: 'own' } : undefined
    return once(this.files, path, () => {
      const real = resolve(this.serverRoot, path)
      return isOwnFile(this.root, real) ? { kind: 'project', name: stepsTo(this.root, real).join('/') } : undefined
    })
  }
}
