/** Finds the package that a name such as `http` stands for: one of the project's module, or of the standard library. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readText } from '../../../../util/src/platform.js'
import { once } from '../../../../util/src/remember.js'
import { ServerError } from '../../lsp/types.js'
import { entriesIn } from '../../project/files.js'
import { upFrom } from '../../project/paths.js'
import { run } from '../../project/processes.js'

export const OFFLINE = { GOPROXY: 'off', GOTOOLCHAIN: 'local' }

/** Where two standard packages share a name: the usual one, the other, and the members that mean the other. */
const NAMESAKES = new Map<string, [usual: string, other: string, members: RegExp]>([
  ['rand', ['math/rand', 'crypto/rand', /^(?:Read|Reader|Prime|Text)$/]],
  ['template', ['text/template', 'html/template', /^(?:HTML|HTMLAttr|CSS|JS|JSStr|URL|Srcset)$/]],
  ['pprof', ['runtime/pprof', 'net/http/pprof', /^(?:Index|Cmdline|Handler|Symbol|Trace)$/]],
  ['scanner', ['text/scanner', 'go/scanner', /^(?:Error|ErrorList|ErrorHandler|PrintError)$/]],
])
const NOT_IMPORTABLE = /(?:^|\/)(?:internal|vendor)(?:\/|$)/
const SKIPPED = /^(?:[._]|(?:vendor|testdata|node_modules)$)/
/** The list of a large module's packages is kept for a moment, so that it is not made for every fence. */
const SLOW_MS = 25

export interface Package {
  name: string
  path: string
  files: string[]
}

/** The name that a package at this path has by convention. */
export function usualName(path: string): string {
  return path.replace(/[/.]v\d+$/, '').replace(/^.*\/(?:go-)?|[-.]go$/g, '')
}

/** The folder of the `go.mod` that governs `root`. */
export const moduleOf = (root: string): string | undefined =>
  upFrom(root).find((folder) => existsSync(join(folder, 'go.mod')))

/** Without its block comments. */
function read(path: string): string {
  return readText(path).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, (comment) => (comment[1] === '*' ? '' : comment))
}

const standardLibraries = new Map<string, string[]>()

/** Sorted, so `encoding/json` comes before its `v2`. A version manager may give each project another Go. */
function standardPaths(root: string): string[] {
  return once(standardLibraries, root, () => {
    // Without modules or the user's flags, so that a broken `go.mod` makes no difference.
    const env = { ...OFFLINE, GO111MODULE: 'off', GOFLAGS: ' ' }
    const { output, errorText } = run(['go', 'list', '-e', 'std'], { cwd: root, env })
    if (!output)
      throw new ServerError(
        `Go's fragments need \`go\` on PATH, to find their imports. \`go list std\` failed: ${errorText}`,
      )
    return output.split(/\s+/).filter((path) => !NOT_IMPORTABLE.test(path))
  })
}

function nameIn(files: string[]): string | undefined {
  for (const file of files) {
    const name = /^package\s+([\p{L}\w]+)/mu.exec(read(file))?.[1]
    // A program cannot be imported, and a library may have one beside it that generates its code.
    if (name && name !== 'main') return name
  }
  return undefined
}

/** Those nearest to the module's top come first. */
function listPackages(top: string): Package[] {
  const module = /^\s*module\s+"?([^\s"]+)/m.exec(read(join(top, 'go.mod')))?.[1]
  const queue = module ? [{ folder: top, path: module }] : []
  const packages: Package[] = []
  for (const { folder, path } of queue) {
    const entries = entriesIn(folder).filter(({ name }) => !SKIPPED.test(name))
    if (folder !== top && entries.some(({ name }) => name === 'go.mod')) continue
    const files = entries.filter(({ name }) => /(?<!_test)\.go$/.test(name)).map(({ name }) => join(folder, name))
    const name = nameIn(files)
    if (name) packages.push({ name, path, files })
    for (const entry of entries)
      if (entry.isDirectory()) queue.push({ folder: join(folder, entry.name), path: `${path}/${entry.name}` })
  }
  return packages
}

let last: { root: string; packages: Package[]; goodUntil: number } | undefined

export function packagesOf(root: string): Package[] {
  const started = performance.now()
  if (last?.root === root && started < last.goodUntil) return last.packages
  const top = moduleOf(root)
  const packages = top ? listPackages(top) : []
  const took = performance.now() - started
  last = { root, packages, goodUntil: took > SLOW_MS ? started + took + Math.min(20 * took, 1000) : 0 }
  return packages
}

function declares({ files }: Package, members: string[]): boolean {
  const text = files.map(read).join('\n')
  return members.every((member) => new RegExp(`^(?:(?:func|type|var|const) |\\t)${member}(?![\\w.:])`, 'm').test(text))
}

/** `members` are what the code takes from it. They decide between packages of one name. */
export function pathOf(name: string, members: string[], packages: Package[], root: string): string | undefined {
  const [usual, other, telling] = NAMESAKES.get(name) ?? []
  const namesake = members.some((member) => telling?.test(member)) ? other : usual
  const standard = namesake ?? standardPaths(root).find((path) => usualName(path) === name)
  const own = packages.filter((each) => each.name === name)
  if (own.length === 1 && !standard) return own[0]?.path
  return own.find((each) => declares(each, members))?.path ?? standard ?? own[0]?.path
}
