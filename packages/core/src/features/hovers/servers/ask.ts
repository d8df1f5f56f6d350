/** Text in, answers by position out. One server for each language and root serves a whole build. */
import { existsSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { cached } from '../../../base/cache.js'
import { lazy } from '../../../base/lazy.js'
import { findProgram } from './find.js'
import { fingerprintOf, reachedBy } from './fingerprint.js'
import { presetFor } from './presets/index.js'
import type { Preset } from './presets/preset.js'
import type { Session } from './session.js'
import type { Server } from './types.js'
import { type Fingerprint, type Question, type Reply, ServerError } from './types.js'

/** Late, so that a build served from the cache loads no protocol. */
const loadSession = lazy(() => import('./session.js'))

/** Fingerprinting a large project for every page would take longer than the pages, so there a fingerprint lasts a moment. */
const SLOW_FINGERPRINT_MS = 25
const LONGEST_REUSE_MS = 1000

class LanguageServer {
  isWarm = false
  private queue: Promise<unknown> = Promise.resolve()
  private session: Session | undefined
  /** The project as the running server first saw it. */
  private seen = ''
  private readonly beyond = new Map<string, string>()
  private cannotStart: ServerError | undefined
  private last: { fingerprint: Fingerprint; batch: unknown; goodUntil: number } | undefined

  constructor(
    private readonly server: Server,
    readonly preset: Preset,
  ) {}

  /** It is made at most once for each `batch`, such as a document. */
  fingerprint(batch: unknown): Fingerprint {
    const started = performance.now()
    if (this.last && (this.last.batch === batch || started < this.last.goodUntil)) return this.last.fingerprint
    const fingerprint = fingerprintOf(this.server.root, this.preset, [])
    const took = performance.now() - started
    const reuse = this.last && took > SLOW_FINGERPRINT_MS ? Math.min(20 * took, LONGEST_REUSE_MS) : 0
    this.last = { fingerprint, batch, goodUntil: started + reuse }
    return fingerprint
  }

  /** A server is told of no changes, so after one it has to start anew. */
  ask(
    question: Question,
    file: [string, string],
    digest: string,
    beyond: [reached: string, digest: string],
  ): Promise<Reply> {
    const reply = this.queue.then(() => {
      if (digest !== this.seen || (this.beyond.get(beyond[0]) ?? beyond[1]) !== beyond[1]) {
        this.stop()
        this.cannotStart = undefined
      }
      this.seen = digest
      this.beyond.set(...beyond)
      return this.askTwice(question, file)
    })
    this.queue = reply.catch(() => {})
    return reply
  }

  command(): string[] {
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
    return this.server.command ? 'Install it, or correct its `command`.' : `Install it with: ${this.preset.install}`
  }

  private async askTwice(question: Question, file: [string, string], isLastTry = false): Promise<Reply> {
    if (this.cannotStart) throw this.cannotStart
    const command = this.command()
    let hasStarted = this.session !== undefined
    try {
      if (!this.session) {
        this.session = new (await loadSession()).Session(this.server, this.preset, command)
        await this.session.start()
        hasStarted = true
      }
      return await this.session.ask(question, file)
    } catch (thrown) {
      this.stop()
      if (!isLastTry) return this.askTwice(question, file, true)
      const reason = `The language server \`${command[0]}\` ${(thrown as Error).message}`
      if (hasStarted) throw new ServerError(reason.trim())
      // A version manager's shim is on PATH whether or not the program behind it is there.
      this.cannotStart = new ServerError(`${reason} ${this.advice()}`)
      throw this.cannotStart
    }
  }

  private stop(): void {
    this.session?.end()
    this.session = undefined
  }
}

const languageServers = new Map<string, LanguageServer>()

function languageServerFor(server: Server, lang: string): LanguageServer {
  const { extension, languageId, ...shared } = server
  const key = JSON.stringify([shared, server.preset ?? lang])
  const languageServer = languageServers.get(key) ?? new LanguageServer(server, presetFor(server, lang))
  languageServers.set(key, languageServer)
  return languageServer
}

export function fingerprintFor(server: Server, lang: string, batch: unknown): Fingerprint {
  return languageServerFor(server, lang).fingerprint(batch)
}

/** Has a server load its project while we load grammars. Whatever goes wrong, the first real question meets it too. */
export function warmUp(server: Server, lang: string, batch: unknown): void {
  const languageServer = languageServerFor(server, lang)
  if (languageServer.isWarm || !languageServer.preset.answersAtOnce) return
  languageServer.isWarm = true
  ask(server, { lang, text: '', positions: [] }, undefined, batch).catch(() => {})
}

/** Throws a `ServerError`. */
export function ask(server: Server, question: Question, cache: string | undefined, batch: unknown): Promise<Reply> {
  const { lang, text, path } = question
  const { root, ...options } = server
  const languageServer = languageServerFor(server, lang)
  const [extension = lang, languageId = lang] = languageServer.preset.languages[lang] ?? []
  const file: [string, string] = [server.extension?.replace(/^\./, '') || extension, server.languageId || languageId]
  const { digest } = languageServer.fingerprint(batch)
  const reached = reachedBy(text, path, root)
  const beyond = reached.length > 0 ? fingerprintOf(root, languageServer.preset, reached).digest : ''
  const compute = (): Promise<Reply> => languageServer.ask(question, file, digest, [reached.join(), beyond])
  if (cache === undefined) return compute()
  // A program from a package is known by the lock file, and any other by its own size and date.
  const [program = ''] = languageServer.command()
  const { size, mtimeMs } = program.includes('node_modules') ? { size: 0, mtimeMs: 0 } : statSync(program)
  return cached(
    cache,
    [options, size, mtimeMs, digest, beyond, { ...question, path: path && relative(root, path) }],
    compute,
  )
}
