/** The mirrors of one running server: one for each set of options in use. Says in which of them a text is opened. */
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { once } from '../../../../util/src/remember.js'
import { FailedProof, type Query } from '../../lsp/types.js'
import { mirroredPath, mirrorIn } from '../../project/mirror.js'
import { type Folders, removeFolder, SNIPPET } from '../../project/scratch.js'
import { scrubber } from '../../project/scrub.js'
import { CLOSES_OBJECTS, isMissingMember, type Library, plainObjectsIn } from './members.js'
import { isNodesType } from './node.js'
import { checksJs, isJavaScript, isLoose, overridesFor } from './options.js'
import { withAdvice } from './own-package.js'
import { type Layout, mirrorProject, PLACEHOLDERS, placeholderFor } from './project.js'
import { type Choice, Tsconfigs } from './tsconfig.js'
import { errorInTsconfig } from './tsconfig-errors.js'
import { isMissingExport, plainPackagesIn, READS_PACKAGES } from './untyped.js'

export const WRONG_TYPE = 'const wrong: number = "one"'

/** A server unloads a project that has no open file. So one of these stays open, and its error proves the options. */
const ANCHORS = {
  typescript: { name: `${SNIPPET}_anchor.ts`, text: `${WRONG_TYPE}\nexport {}` },
  javascript: { name: `${SNIPPET}_anchor.js`, text: '/** @type {number} */\nconst wrong = "one"\nexport {}' },
}
/** Each is a program in the server's memory. A fence's own are of no use to the next, and it needs three at most. */
const MOST_MIRRORS = { shared: 6, own: 3 }

/** How to talk to a server that we know. */
export interface Connection {
  notify(method: string, params: object): Promise<void>
  pull(uri: string): Promise<Diagnostic[]>
}

interface Mirror {
  top: string
  anchor: string
  isProven: boolean
}

interface Place {
  path: string
  mirror?: Mirror
}

interface OpenText {
  query: Query
  /** Where it is open. */
  path: string
  /** Where its errors are asked for. */
  checked: Place
  /** From where it imports. */
  folder: string
  isLoose: boolean
  /** Where it is asked whether these have the names that it uses. */
  imports?: { path: string; packages: string[]; objects: Library[] }
}

const uriOf = (path: string): string => pathToFileURL(path).href

/** Of `a.ts`, `a.d.ts` and `a.js`, a tsconfig's `include` takes only the first. */
function isOutranked(path: string): boolean {
  const [, stem, declares, format, script] = /^(.*?)(\.d)?\.([cm]?)(?:(j)|t)sx?$/.exec(path) ?? []
  const endings = [`${format}ts`, 'tsx', ...(script ? [`d.${format}ts`] : [])]
  return Boolean(declares ?? script) && endings.some((ending) => existsSync(`${stem}.${ending}`))
}

export class Workspace {
  /** There is none to a server of the user's own. */
  connection: Connection | undefined
  private readonly tsconfigs = new Tsconfigs()
  private readonly errors = new Map<string, string | undefined>()
  private readonly mirrors = { shared: new Map<string, Mirror>(), own: new Map<string, Mirror>() }
  private count = 0
  private current: OpenText | undefined

  /** `program` is the server's. */
  constructor(
    private readonly folders: Folders,
    private readonly program: string,
  ) {}

  /** Where to open the query's text. `ending` is that of a file in its language. */
  pathFor(query: Query, ending = isJavaScript(query) ? 'js' : 'ts'): string {
    const { path } = query
    const holder = path === undefined ? undefined : this.tsconfigs.holding(path, isJavaScript(query))
    const folder = path ? dirname(path) : this.folders.root
    const choice = holder ?? this.tsconfigs.forFolder(folder, isJavaScript(query))
    if (query.isCheck && choice) this.validate(choice)
    const isHeld = path !== undefined && holder !== undefined && !isOutranked(path)
    const placeFor = (asked: Query, more?: object): Place =>
      // There the server finds the right options itself.
      path && !asked.isCheck && (isHeld || !choice) ? { path } : this.place(asked, { ending, choice, isHeld }, more)
    const checked = placeFor(query)
    const current: OpenText = { query, path: checked.path, checked, folder, isLoose: isLoose(query, choice) }
    if (current.isLoose && this.connection) {
      // Without `strict`, hovers would lose each `| undefined`.
      if (query.positions.length > 0) current.path = placeFor({ ...query, isCheck: false }).path
      const [packages, objects] = [plainPackagesIn(query.text, folder), plainObjectsIn(query.text, folder)]
      if (packages.length + objects.length > 0)
        current.imports = { path: placeFor(query, { ...READS_PACKAGES, ...CLOSES_OBJECTS }).path, packages, objects }
    }
    this.current = current
    return current.path
  }

  /** Those of the text for which `pathFor` was last asked, and which is open at `uri`. */
  async diagnose(uri: string): Promise<Diagnostic[]> {
    const { connection, current } = this
    if (!connection) throw new Error('it has not started')
    if (!current || uriOf(current.path) !== uri) return connection.pull(uri)
    const { query, checked, folder, imports } = current
    const pullAt = async (path: string): Promise<Diagnostic[]> => {
      if (path === current.path) return connection.pull(uri)
      this.open(uriOf(path), query.lang, query.text)
      return connection.pull(uriOf(path)).finally(() => this.close(uriOf(path)))
    }
    const { mirror } = checked
    if (mirror && query.isCheck && !mirror.isProven) {
      mirror.isProven = (await connection.pull(mirror.anchor)).some(({ code }) => Number(code) === 2322)
      if (!mirror.isProven) throw new Error('it missed an error that was put beside the example on purpose')
    }
    const found = (await pullAt(checked.path))
      .filter((each) => !(current.isLoose && isNodesType(each, query.text, folder)))
      .map((each) => withAdvice(each, folder))
    if (!imports) return found
    const isMissing = (each: Diagnostic): boolean =>
      isMissingExport(each, imports.packages) || isMissingMember(each, query.text, imports.objects)
    const isNew = ({ code, range }: Diagnostic): boolean =>
      !found.some((each) => each.code === code && isDeepStrictEqual(each.range, range))
    return [...found, ...(await pullAt(imports.path)).filter(isMissing).filter(isNew)]
  }

  private validate({ nearest, sources }: Choice): void {
    const { root } = this.folders
    for (const { path } of [nearest, ...sources]) {
      const error = once(this.errors, path, () => errorInTsconfig(path, root, this.program))
      const scrub = error && scrubber({ ...this.folders, extensions: ['json'] }, '')
      if (scrub) throw new FailedProof(`cannot use ${relative(root, path)}, as \`tsc\` cannot: ${scrub(error)}`)
    }
  }

  private place(
    query: Query,
    { ending, choice, isHeld }: { ending: string; choice?: Choice; isHeld: boolean },
    more?: object,
  ): Place {
    const { path, project } = query
    const folder = isHeld && choice ? dirname(choice.nearest.path) : path ? dirname(path) : this.folders.root
    const lang = isJavaScript(query) && checksJs(query, choice) ? 'javascript' : 'typescript'
    const layout = {
      choice,
      folder,
      files: project?.files ?? PLACEHOLDERS,
      overrides: { ...overridesFor(query, choice), ...more },
      declaresNode: isLoose(query, choice),
    }
    const mirror = this.mirrorFor(layout, lang, project ? 'own' : 'shared')
    const own = /\.((?:d\.)?[cm]?ts|[cm]?js|[jt]sx)$/.exec(path ?? '')?.[1]
    const name = isHeld ? path : project?.name
    return { path: mirroredPath(mirror.top, resolve(folder, name ?? placeholderFor(own ?? ending))), mirror }
  }

  private mirrorFor(layout: Layout, lang: keyof typeof ANCHORS, kind: keyof typeof MOST_MIRRORS): Mirror {
    const { choice, ...rest } = layout
    const key = JSON.stringify([rest, lang, choice?.sources.map(({ path }) => path)])
    const mirrors = this.mirrors[kind]
    let mirror = mirrors.get(key)
    mirrors.delete(key)
    for (const [oldKey, old] of [...mirrors].reverse().slice(MOST_MIRRORS[kind] - 1)) {
      mirrors.delete(oldKey)
      this.close(old.anchor)
      removeFolder(old.top)
    }
    if (!mirror) {
      const { name, text } = ANCHORS[lang]
      const top = mirrorIn(this.folders.scratch, ++this.count)
      mirrorProject(top, { ...layout, files: { ...layout.files, [name]: text } })
      mirror = { top, anchor: uriOf(mirroredPath(top, join(layout.folder, name))), isProven: false }
      this.open(mirror.anchor, lang, text)
    }
    mirrors.set(key, mirror)
    return mirror
  }

  private open(uri: string, lang: string, text: string): void {
    const languageId = lang === 'jsx' ? 'javascriptreact' : lang
    this.tell('textDocument/didOpen', { uri, languageId, version: 0, text })
  }

  private close(uri: string): void {
    this.tell('textDocument/didClose', { uri })
  }

  /** If the connection is broken, the next request says so. */
  private tell(method: string, textDocument: object): void {
    this.connection?.notify(method, { textDocument }).catch(() => {})
  }
}
