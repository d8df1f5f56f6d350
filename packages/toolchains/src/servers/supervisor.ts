/** Runs the server for one language and root: starts it at the first query, and restarts it after a crash or a change. */

import { existsSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { lazy } from '../../../util/src/lazy.js'
import { LANGUAGES } from '../languages/index.js'
import type { Language } from '../languages/language.js'
import type { Preset } from '../lsp/preset.js'
import type { Session } from '../lsp/session.js'
import { FailedProof, type FileType, type Query, type Reply, type Server, ServerError } from '../lsp/types.js'
import { findProgram } from '../project/find.js'
import { Project, type Snapshot } from '../project/fingerprint.js'
import { installCommand } from '../project/install.js'

/** Late, so that a build served from the cache loads no protocol. */
const loadSession = lazy(() => import('../lsp/session.js'))

/** Replies are stored in batches, since each batch costs a snapshot of the project. */
const MOST_UNSTORED = 200
/** A snapshot this recent will do for that, or else quick replies would cost more to store than to get. */
const RECENT_MS = 250

/** A server keeps what it has worked out, so it starts anew after this many names. That is about 20,000 lines. */
const MOST_NAMES = 40_000

/** Any project may hold sources, lock files and generated folders of any language. */
const EXTENSIONS = LANGUAGES.flatMap(({ extensions }) => extensions)
const LOCK_FILES = LANGUAGES.flatMap(({ lockFiles = [] }) => lockFiles)
const GENERATED = LANGUAGES.flatMap(({ generated }) => generated ?? [])

/** What a reply depends on, besides its query. */
interface Dependencies {
  /** Changes when the server's own program does. */
  program: string
  /** Of the project. */
  digest: string
  /** A digest for each path that the query reaches, and that `digest` may not cover. */
  extra: Map<string, string>
  snapshot: Snapshot
}

interface Request {
  query: Query
  file: FileType
  dependencies: Dependencies
  /** Is called only if the reply is fit to be given again. */
  keep(json: string): void
}

function isFresh({ digest, extra }: Dependencies, snapshot: Snapshot): boolean {
  return (
    digest === snapshot.fingerprint.digest && [...extra].every(([path, was]) => snapshot.extra(path).digest === was)
  )
}

export class Supervisor {
  isWarm = false
  readonly project: Project
  private queue: Promise<unknown> = Promise.resolve()
  private waiting = 0
  private readonly unstored: [Request, json: string][] = []
  private session: Session | undefined
  private startedAt = 0
  /** Since the server last started. */
  private namesAsked = 0
  /** All that the running server may have read, as it was then. */
  private seen: Dependencies | undefined
  private startError: ServerError | undefined

  constructor(
    private readonly server: Server,
    { extensions, configFiles }: Language,
    readonly preset: Preset,
  ) {
    const endings = extensions.map((extension) => `\\.${extension.replace(/[.+]/g, '\\$&')}$`)
    const names = new RegExp(endings.concat(configFiles?.source ?? []).join('|'))
    this.project = new Project(server.root, {
      names,
      lockFiles: LOCK_FILES,
      generated: GENERATED,
      others: preset.dependsOn,
    })
  }

  dependenciesOf(reached: string[], batch: object): Dependencies {
    // A program from a package is known by the lock file, and any other by its own size and date.
    const [path = ''] = this.command()
    const { size, mtimeMs } = path.includes('node_modules') ? { size: 0, mtimeMs: 0 } : statSync(path)
    const snapshot = this.project.snapshotFor(batch)
    const extra = new Map(reached.map((each) => [each, snapshot.extra(each).digest]))
    return { program: `${size} ${mtimeMs}`, digest: snapshot.fingerprint.digest, extra, snapshot }
  }

  enqueue(request: Request): Promise<Reply> {
    this.waiting++
    const reply = this.queue.then(() => this.answer(request))
    this.queue = reply.catch(() => {})
    return reply
  }

  private async answer(request: Request): Promise<Reply> {
    try {
      this.stopIfStale(request.dependencies)
      const reply = await this.sendWithRetry(request)
      // A server that was only slow may report the next time.
      const isComplete = reply.failure === undefined && (reply.isChecked || !request.query.isCheck)
      if (isComplete) this.unstored.push([request, JSON.stringify(reply)])
      return reply
    } finally {
      if (--this.waiting === 0 || this.unstored.length === MOST_UNSTORED) this.storeReplies()
    }
  }

  /** A server is told of no changes, so after one it has to start anew. */
  private stopIfStale(dependencies: Dependencies): void {
    const { seen } = this
    const { program, snapshot, extra } = dependencies
    // What no query has reached yet, the server may still have read or listed at its start.
    const isNewer = (path: string): boolean => !seen?.extra.has(path) && snapshot.extra(path).changedAt > this.startedAt
    if (seen?.program === program && isFresh(seen, snapshot) && ![...extra.keys()].some(isNewer)) {
      for (const [path, digest] of extra) seen.extra.set(path, digest)
      return
    }
    this.stop()
    this.startError = undefined
    this.seen = { ...dependencies, extra: new Map(extra) }
  }

  /** If a file was saved while the server worked, nobody knows which version a reply is about. */
  private storeReplies(): void {
    const unstored = this.unstored.splice(0)
    if (unstored.length === 0) return
    const snapshot = this.project.snapshot(RECENT_MS)
    for (const [{ dependencies, keep }, json] of unstored) {
      if (isFresh(dependencies, snapshot)) keep(json)
      else this.seen = undefined
    }
  }

  private command(): string[] {
    const { command, root } = this.server
    if (!existsSync(root)) throw new ServerError(`The folder ${root}, which \`hovers.root\` names, does not exist.`)
    const commands = command ? [command] : this.preset.commands
    for (const [name = '', ...args] of commands) {
      const program = findProgram(name, root)
      if (program) return [program, ...args]
    }
    throw new ServerError(
      `The language server \`${commands[0]?.[0]}\` is neither in node_modules nor on PATH. ${this.advice()}`,
    )
  }

  private advice(): string {
    const { command, root } = this.server
    if (command) return 'Install it, or correct its `command`.'
    return `Install it with: ${installCommand(this.preset.install, root)}`
  }

  /** After a crash, or a failure that leaves the server unsound, a new one gets the same query. */
  private async sendWithRetry(request: Request, isLastTry = false): Promise<Reply> {
    if (this.startError) throw this.startError
    const command = this.command()
    if (this.namesAsked > MOST_NAMES) this.stop()
    const isFirst = this.session === undefined
    let hasStarted = !isFirst
    try {
      if (!this.session) {
        this.startedAt = Date.now()
        this.session = new (await loadSession()).Session(this.server, this.preset, { command, extensions: EXTENSIONS })
        await this.session.start()
        hasStarted = true
      }
      this.namesAsked += request.query.positions.length
      const reply = await this.session.ask(request.query, request.file)
      if (!this.preset.restartOn?.test(reply.failure ?? '')) return reply
      this.stop()
      // If it was the server's first text, no earlier one is to blame.
      return isFirst ? reply : this.sendWithRetry(request, true)
    } catch (thrown) {
      const reason = `The language server \`${basename(command[0] ?? '')}\` ${(thrown as Error).message}`
      if (thrown instanceof FailedProof) throw new ServerError(reason)
      this.stop()
      if (!isLastTry) return this.sendWithRetry(request, true)
      if (hasStarted) throw new ServerError(reason.trim())
      // A version manager's shim is on PATH whether or not the program behind it is there.
      this.startError = new ServerError(`${reason} ${this.advice()}`)
      throw this.startError
    }
  }

  private stop(): void {
    this.session?.end()
    this.session = undefined
    this.namesAsked = 0
  }
}
