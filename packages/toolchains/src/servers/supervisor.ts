/** The server for one language and root. It starts at the first question, and anew after a crash or a change. */

import { existsSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { lazy } from '../../../util/src/lazy.js'
import type { Preset } from '../lsp/preset.js'
import type { Session } from '../lsp/session.js'
import { FailedProof, type Question, type Reply, type Server, ServerError } from '../lsp/types.js'
import { findProgram } from '../project/find.js'
import { Project, type Survey } from '../project/fingerprint.js'
import { installCommand } from '../project/install.js'

/** Late, so that a build served from the cache loads no protocol. */
const loadSession = lazy(() => import('../lsp/session.js'))

/** Replies are kept in bunches, since each bunch costs a look at the project. */
const MOST_UNKEPT = 200
/** A look this recent will do for that, or else quick replies would cost more to keep than to get. */
const RECENT_MS = 250

/** A server keeps what it has worked out, so it starts anew after this many names. That is about 20,000 lines. */
const MOST_NAMES = 40_000

/** What a reply depends on, besides its question. */
export interface Grounds {
  program: string
  digest: string
  /** A digest for each path that the question reaches, and that `digest` may not cover. */
  beyond: Map<string, string>
  survey: Survey
}

export interface Request {
  question: Question
  file: [extension: string, languageId: string]
  grounds: Grounds
  /** Is called only if the reply is fit to be given again. */
  keep(json: string): void
}

function holds({ digest, beyond }: Grounds, survey: Survey): boolean {
  return digest === survey.fingerprint.digest && [...beyond].every(([path, was]) => survey.beyond(path).digest === was)
}

export class LanguageServer {
  isWarm = false
  readonly project: Project
  private queue: Promise<unknown> = Promise.resolve()
  private waiting = 0
  private readonly answered: [Request, json: string][] = []
  private session: Session | undefined
  private startedAt = 0
  /** Those that the running server has been asked about. */
  private names = 0
  /** All that the running server may have read, as it was then. */
  private seen: Grounds | undefined
  private cannotStart: ServerError | undefined

  constructor(
    private readonly server: Server,
    readonly preset: Preset,
  ) {
    this.project = new Project(server.root, preset)
  }

  groundsFor(reached: string[], batch: object): Grounds {
    // A program from a package is known by the lock file, and any other by its own size and date.
    const [path = ''] = this.command()
    const { size, mtimeMs } = path.includes('node_modules') ? { size: 0, mtimeMs: 0 } : statSync(path)
    const survey = this.project.surveyFor(batch)
    const beyond = new Map(reached.map((each) => [each, survey.beyond(each).digest]))
    return { program: `${size} ${mtimeMs}`, digest: survey.fingerprint.digest, beyond, survey }
  }

  ask(request: Request): Promise<Reply> {
    this.waiting++
    const reply = this.queue.then(() => this.answer(request))
    this.queue = reply.catch(() => {})
    return reply
  }

  private async answer(request: Request): Promise<Reply> {
    try {
      this.catchUp(request.grounds)
      const reply = await this.askTwice(request)
      // A server that was only slow may report the next time.
      const isWhole = reply.failure === undefined && (reply.isChecked || !request.question.isCheck)
      if (isWhole) this.answered.push([request, JSON.stringify(reply)])
      return reply
    } finally {
      if (--this.waiting === 0 || this.answered.length === MOST_UNKEPT) this.keepAnswered()
    }
  }

  /** A server is told of no changes, so after one it has to start anew. */
  private catchUp(grounds: Grounds): void {
    const { seen } = this
    const { program, survey, beyond } = grounds
    // What no question has reached yet, the server may still have read or listed at its start.
    const isNewer = (path: string): boolean => !seen?.beyond.has(path) && survey.beyond(path).changedAt > this.startedAt
    if (seen?.program === program && holds(seen, survey) && ![...beyond.keys()].some(isNewer)) {
      for (const [path, digest] of beyond) seen.beyond.set(path, digest)
      return
    }
    this.stop()
    this.cannotStart = undefined
    this.seen = { ...grounds, beyond: new Map(beyond) }
  }

  /** If a file was saved while the server worked, nobody knows which version a reply is about. */
  private keepAnswered(): void {
    const answered = this.answered.splice(0)
    if (answered.length === 0) return
    const survey = this.project.survey(RECENT_MS)
    for (const [{ grounds, keep }, json] of answered) {
      if (holds(grounds, survey)) keep(json)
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

  private async askTwice(request: Request, isLastTry = false): Promise<Reply> {
    if (this.cannotStart) throw this.cannotStart
    const command = this.command()
    if (this.names > MOST_NAMES) this.stop()
    const isFirst = this.session === undefined
    let hasStarted = !isFirst
    try {
      if (!this.session) {
        this.startedAt = Date.now()
        this.session = new (await loadSession()).Session(this.server, this.preset, command)
        await this.session.start()
        hasStarted = true
      }
      this.names += request.question.positions.length
      const reply = await this.session.ask(request.question, request.file)
      if (!this.preset.spoiledBy?.test(reply.failure ?? '')) return reply
      this.stop()
      // If it was the server's first text, no earlier one is to blame.
      return isFirst ? reply : this.askTwice(request, true)
    } catch (thrown) {
      const reason = `The language server \`${basename(command[0] ?? '')}\` ${(thrown as Error).message}`
      if (thrown instanceof FailedProof) throw new ServerError(reason)
      this.stop()
      if (!isLastTry) return this.askTwice(request, true)
      if (hasStarted) throw new ServerError(reason.trim())
      // A version manager's shim is on PATH whether or not the program behind it is there.
      this.cannotStart = new ServerError(`${reason} ${this.advice()}`)
      throw this.cannotStart
    }
  }

  private stop(): void {
    this.session?.end()
    this.session = undefined
    this.names = 0
  }
}
