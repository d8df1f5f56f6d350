/** Runs the server for one language and root: starts it at the first query, and restarts it after a crash or a change. */
import { basename, relative } from 'node:path'
import { lazy } from '../../../util/src/lazy.js'
import { TextMemory } from '../../../util/src/remember.js'
import { LANGUAGES } from '../languages/index.js'
import type { Language } from '../languages/language.js'
import { fileTimeout } from '../lsp/deadline.js'
import type { Preset } from '../lsp/preset.js'
import type { Session } from '../lsp/session.js'
import {
  FailedProof,
  type FileType,
  type Query,
  type Reply,
  type Server,
  ServerError,
  ServerHang,
} from '../lsp/types.js'
import type { Snapshot } from '../project/fingerprint.js'
import { whileWorking } from '../project/idle.js'
import { noteQueued } from '../project/queued.js'
import { withoutScratch } from '../project/scratch.js'
import { adviceFor, commandOf, versionOf } from './program.js'
import { Project } from './project.js'
import { Watch } from './watch.js'

/** Late, so that a build served from the cache loads no protocol. */
const loadSession = lazy(() => import('../lsp/session.js'))

/** Replies are stored in batches, since each batch costs a snapshot of the project. */
const MOST_UNSTORED = 200
/** A snapshot this recent will do for that, or else quick replies would cost more to store than to get. */
const RECENT_MS = 250

/** A server keeps what it has worked out, so it starts anew after this many names. That is about 20,000 lines. */
const MOST_NAMES = 40_000
/** A command that has never answered is given up after this many slow files. */
const MOST_SLOW_AT_FIRST = 3
const MOST_REMEMBERED_CHARACTERS = 16_000_000

/** Any project may hold sources of any language. */
const EXTENSIONS = LANGUAGES.flatMap(({ extensions }) => extensions)

const replies = new TextMemory(MOST_REMEMBERED_CHARACTERS)
/** By batch and path: what was said of a file that a server took too long over. No other server is given it. */
const slowFiles = new WeakMap<object, Map<string | undefined, string>>()
/** Counts the times that any server went stale. A reply is remembered only until then. */
let generations = 0

/** What a reply depends on, besides its query. */
interface Dependencies {
  /** Changes when the server's own program does. */
  program: string
  snapshot: Snapshot
}

interface Request {
  query: Query
  file: FileType
  /** Stands for the query and its dependencies. */
  key: string
  dependencies: Dependencies
  batch: object
  /** Writes to the disk. Is called only if the reply is fit for another build. */
  store: ((json: string) => void) | undefined
}

const unanswered = ({ positions }: Query, failure: string): Reply => ({
  answers: positions.map(() => null),
  errors: [],
  isChecked: false,
  failure,
})

export class Supervisor {
  isWarm = false
  readonly project: Project
  private readonly programs = new WeakMap<object, string>()
  private queue: Promise<unknown> = Promise.resolve()
  private waiting = 0
  private readonly unstored: [Request, json: string][] = []
  private session: Session | undefined
  /** Since the server last started. */
  private namesAsked = 0
  /** All that the running server may have read, as it was then. */
  private seen: (Dependencies & { watch: Watch; generation: number }) | undefined
  private hasAnswered = false
  private slowCount = 0
  private startError: ServerError | undefined

  constructor(
    private readonly server: Server,
    language: Language,
    readonly preset: Preset,
  ) {
    this.project = new Project(server, language, preset)
  }

  dependenciesOf(batch: object): Dependencies {
    const program = this.programs.get(batch) ?? versionOf(commandOf(this.server, this.preset), this.server.root)
    this.programs.set(batch, program)
    return { program, snapshot: this.project.snapshotFor(batch) }
  }

  enqueue(request: Request): Promise<Reply> {
    this.waiting++
    noteQueued(request.query.path)
    const reply = this.queue.then(() => this.answer(request))
    this.queue = reply.catch(() => {})
    return whileWorking(reply)
  }

  /** Frees the server's memory. The next query starts it again. */
  stopIfIdle(): void {
    if (this.waiting === 0) this.stop()
  }

  private async answer(request: Request): Promise<Reply> {
    const { query, key, dependencies, batch } = request
    const { project } = this
    const { snapshot } = dependencies
    try {
      const named = project.unwatchedFolders(project.pathsIn(query), snapshot)
      const isRepeat = query.mustPass && replies.get(`${this.seen?.generation} ${key}`) !== undefined
      if (isRepeat && !project.confirm(snapshot, batch)) this.seen = undefined
      const { watch, generation } = this.stopIfStale(request, named)
      const remembered = replies.get(`${generation} ${key}`)
      const started = performance.now()
      // Only the server knows whether an import by name leads out of the root.
      const wantsDefinitions = query.wantsDefinitions || (request.store && !snapshot.isInRepository)
      const full: Reply = remembered
        ? JSON.parse(remembered)
        : await this.sendWithRetry({ ...request, query: { ...query, wantsDefinitions } })
      watch.startupMs ??= performance.now() - started
      const defining = project.unwatchedFolders(full.definitions?.flatMap((each) => each?.path ?? []) ?? [], snapshot)
      const definitions = full.definitions?.map((each) => each && { ...each, path: undefined })
      const reply = { ...full, definitions: query.wantsDefinitions ? definitions : undefined }
      if (defining.length > 0 && watch.mayHaveChanged(defining, batch)) this.seen = undefined
      // A server that was only slow may report the next time.
      if (reply.failure !== undefined || (query.isCheck && !reply.isChecked)) return reply
      replies.set(`${generation} ${key}`, JSON.stringify(full))
      if (named.length + defining.length > 0) request.store = undefined
      this.unstored.push([request, request.store ? JSON.stringify(reply) : ''])
      return reply
    } finally {
      if (--this.waiting === 0 || this.unstored.length === MOST_UNSTORED) this.storeReplies()
    }
  }

  /** A server is told of no changes, so after one it has to start anew. */
  private stopIfStale({ query, dependencies, batch }: Request, named: string[]): NonNullable<Supervisor['seen']> {
    const { seen, project } = this
    const { program, snapshot } = dependencies
    const installed = query.mustPass ? project.packageFolders(snapshot) : []
    const folders = [...named, ...installed]
    const packages = project.packagesIn(query, installed)
    if (seen?.program === program && seen.snapshot.digest === snapshot.digest) {
      const isCovered = !query.mustPass && folders.length === 0 && seen.watch.isEmpty
      if (isCovered || !seen.watch.mayHaveChanged(folders, batch, packages)) return seen
    }
    this.stop()
    this.startError = undefined
    this.seen = { ...dependencies, watch: new Watch(project.watched), generation: ++generations }
    this.seen.watch.mayHaveChanged(folders, batch, packages)
    return this.seen
  }

  /** If a file was saved while the server worked, nobody knows which version a reply is about. */
  private storeReplies(): void {
    const unstored = this.unstored.splice(0)
    if (unstored.length === 0) return
    const { digest } = this.project.snapshot(RECENT_MS)
    for (const [{ dependencies, store }, json] of unstored) {
      if (dependencies.snapshot.digest === digest) store?.(json)
      else this.seen = undefined
    }
  }

  /** After a crash, or a failure that leaves the server unsound, a new one gets the same query. */
  private async sendWithRetry(request: Request, isLastTry = false): Promise<Reply> {
    const { query, file, batch } = request
    const slow = fileTimeout(query) && slowFiles.get(batch)?.get(query.path)
    if (slow) return unanswered(query, slow)
    if (this.startError) throw this.startError
    const command = commandOf(this.server, this.preset)
    if (this.namesAsked > MOST_NAMES) this.stop()
    const isFirst = this.session === undefined
    let hasStarted = !isFirst
    try {
      if (!this.session) {
        this.session = new (await loadSession()).Session(this.server, this.preset, { command, extensions: EXTENSIONS })
        await this.session.start()
        hasStarted = true
      }
      this.namesAsked += query.positions.length
      const reply = await this.session.ask(query, file)
      this.hasAnswered = true
      if (!this.preset.restartOn?.test(reply.failure ?? '')) return reply
      this.stop()
      // If it was the server's first text, no earlier one is to blame.
      return isFirst ? reply : this.sendWithRetry(request, true)
    } catch (thrown) {
      const name = `The language server \`${basename(command[0] ?? '')}\``
      const reason = `${name} ${withoutScratch((thrown as Error).message)}`
      if (thrown instanceof FailedProof) throw new ServerError(reason)
      this.stop()
      if (hasStarted && thrown instanceof ServerHang && fileTimeout(query)) return this.passOver(request, name, reason)
      if (!isLastTry) return this.sendWithRetry(request, true)
      // A command that has never answered would hold up each further block for as long.
      const isUseless = thrown instanceof ServerHang && this.server.command && !this.hasAnswered
      if (isUseless) this.startError = new ServerError(reason.trim())
      if (hasStarted) throw new ServerError(reason.trim())
      // A version manager's shim is on PATH whether or not the program behind it is there.
      this.startError = new ServerError(`${reason} ${adviceFor(this.server, this.preset)}`)
      throw this.startError
    }
  }

  /** A second try would hold up the files after it for as long again. */
  private passOver({ query, batch }: Request, name: string, reason: string): Reply {
    const file = relative(process.cwd(), query.path as string)
    const advice = 'To wait longer, raise CODENOTES_SERVER_TIMEOUT.'
    const failure = `${name} did not finish ${file} in time, so that file has no hovers. ${advice}`
    slowFiles.set(batch, (slowFiles.get(batch) ?? new Map()).set(query.path, failure))
    if (this.server.command && !this.hasAnswered && ++this.slowCount >= MOST_SLOW_AT_FIRST)
      this.startError = new ServerError(reason.trim())
    return unanswered(query, failure)
  }

  private stop(): void {
    this.session?.end()
    this.session = undefined
    this.namesAsked = 0
  }
}
