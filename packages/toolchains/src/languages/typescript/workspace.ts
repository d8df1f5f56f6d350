/** The mirrors of one running server: one for each set of options in use. Says in which of them a text is opened. */
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { once } from '../../../../util/src/remember.js'
import { FailedProof, type Query } from '../../lsp/types.js'
import { mirroredPath, mirrorIn } from '../../project/mirror.js'
import { type Folders, removeFolder, SNIPPET } from '../../project/scratch.js'
import { scrubber } from '../../project/scrub.js'
import { checksJs, isJavaScript, isLoose, overridesFor } from './options.js'
import { type Layout, mirrorProject, PLACEHOLDERS, placeholderFor } from './project.js'
import { type Choice, Tsconfigs } from './tsconfig.js'
import { errorInTsconfig } from './tsconfig-errors.js'

export const WRONG_TYPE = 'const wrong: number = "one"'

/** A server unloads a project that has no open file. So one of these stays open, and its error proves the options. */
const ANCHORS = {
  typescript: { name: `${SNIPPET}_anchor.ts`, text: `${WRONG_TYPE}\nexport {}` },
  javascript: { name: `${SNIPPET}_anchor.js`, text: '/** @type {number} */\nconst wrong = "one"\nexport {}' },
}
/** Each is a program in the server's memory. A fence's own is of no use to the next, but has a twin at most. */
const MOST_MIRRORS = { shared: 6, own: 2 }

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
  /** Where the errors of the open text are asked for. */
  private checked: (Place & { query: Query; isTwin: boolean }) | undefined

  /** `program` is the server's. */
  constructor(
    private readonly folders: Folders,
    private readonly program: string,
  ) {}

  /** Where to open the query's text. `ending` is that of a file in its language. */
  pathFor(query: Query, ending = isJavaScript(query) ? 'js' : 'ts'): string {
    const { path } = query
    const holder = path === undefined ? undefined : this.tsconfigs.holding(path, isJavaScript(query))
    const choice = holder ?? this.tsconfigs.forFolder(path ? dirname(path) : this.folders.root, isJavaScript(query))
    if (query.isCheck && choice) this.validate(choice)
    const isHeld = path !== undefined && holder !== undefined && !isOutranked(path)
    const placeFor = (asked: Query): Place =>
      // There the server finds the right options itself.
      path && !asked.isCheck && (isHeld || !choice) ? { path } : this.place(asked, ending, choice, isHeld)
    // Without `strict`, hovers would lose each `| undefined`. So the text is then opened twice.
    const isTwin = isLoose(query, choice) && query.positions.length > 0 && this.connection !== undefined
    this.checked = { ...placeFor(query), query, isTwin }
    return isTwin ? placeFor({ ...query, isCheck: false }).path : this.checked.path
  }

  /** Those of the text for which `pathFor` was last asked, and which is open at `uri`. */
  async diagnose(uri: string, text: string): Promise<Diagnostic[]> {
    const { connection, checked } = this
    if (!connection) throw new Error('it has not started')
    if (!checked || (!checked.isTwin && uriOf(checked.path) !== uri)) return connection.pull(uri)
    const { path, mirror, query, isTwin } = checked
    if (mirror && query.isCheck && !mirror.isProven) {
      mirror.isProven = (await connection.pull(mirror.anchor)).some(({ code }) => Number(code) === 2322)
      if (!mirror.isProven) throw new Error('it missed an error that was put beside the example on purpose')
    }
    if (!isTwin) return connection.pull(uri)
    this.open(uriOf(path), query.lang, text)
    const found = await connection.pull(uriOf(path))
    this.close(uriOf(path))
    return found
  }

  private validate({ nearest, sources }: Choice): void {
    const { root } = this.folders
    for (const { path } of [nearest, ...sources]) {
      const error = once(this.errors, path, () => errorInTsconfig(path, root, this.program))
      const scrub = error && scrubber({ ...this.folders, extensions: ['json'] }, '')
      if (scrub) throw new FailedProof(`cannot use ${relative(root, path)}, as \`tsc\` cannot: ${scrub(error)}`)
    }
  }

  private place(query: Query, ending: string, choice: Choice | undefined, isHeld: boolean): Place {
    const { path, project } = query
    const folder = isHeld && choice ? dirname(choice.nearest.path) : path ? dirname(path) : this.folders.root
    const lang = isJavaScript(query) && checksJs(query, choice) ? 'javascript' : 'typescript'
    const layout = {
      choice,
      folder,
      files: project?.files ?? PLACEHOLDERS,
      overrides: overridesFor(query, choice),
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
