/** Text in, answers by position out. One server for each language and root serves a whole build. */
import { existsSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { cached } from '../base/cache.js'
import { lazy } from '../base/lazy.js'
import type { Server } from '../settings/hovers.js'
import { findProgram } from './find.js'
import { presetFor } from './presets/index.js'
import type { Preset } from './presets/preset.js'
import type { Session } from './session.js'
import { reachedBy, stampOf } from './stamp.js'
import { type Question, type Reply, ServerError, type Stamp } from './types.js'

/** Late, so that a build served from the cache loads no protocol. */
const loadSession = lazy(() => import('./session.js'))

/** Stamping a large project for every page would take longer than the pages, so there a stamp lasts a moment. */
const SLOW_STAMP_MS = 25
const LONGEST_REUSE_MS = 1000

class Desk {
  isWarm = false
  private queue: Promise<unknown> = Promise.resolve()
  private session: Session | undefined
  /** The project as the running server first saw it. */
  private seen = ''
  private readonly beyond = new Map<string, string>()
  private cannotStart: ServerError | undefined
  private last: { stamp: Stamp; occasion: unknown; goodUntil: number } | undefined

  constructor(
    private readonly server: Server,
    readonly preset: Preset,
  ) {}

  /** It is made at most once for each `occasion`, such as a document. */
  stamp(occasion: unknown): Stamp {
    const started = performance.now()
    if (this.last && (this.last.occasion === occasion || started < this.last.goodUntil)) return this.last.stamp
    const stamp = stampOf(this.server.root, this.preset, [])
    const took = performance.now() - started
    const reuse = this.last && took > SLOW_STAMP_MS ? Math.min(20 * took, LONGEST_REUSE_MS) : 0
    this.last = { stamp, occasion, goodUntil: started + reuse }
    return stamp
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

const desks = new Map<string, Desk>()

function deskFor(server: Server, lang: string): Desk {
  const { extension, languageId, ...shared } = server
  const key = JSON.stringify([shared, server.preset ?? lang])
  const desk = desks.get(key) ?? new Desk(server, presetFor(server, lang))
  desks.set(key, desk)
  return desk
}

export function stampFor(server: Server, lang: string, occasion: unknown): Stamp {
  return deskFor(server, lang).stamp(occasion)
}

/** Has a server load its project while we load grammars. Whatever goes wrong, the first real question meets it too. */
export function warmUp(server: Server, lang: string, occasion: unknown): void {
  const desk = deskFor(server, lang)
  if (desk.isWarm || !desk.preset.answersAtOnce) return
  desk.isWarm = true
  ask(server, { lang, text: '', positions: [] }, undefined, occasion).catch(() => {})
}

/** Throws a `ServerError`. */
export function ask(server: Server, question: Question, cache: string | undefined, occasion: unknown): Promise<Reply> {
  const { lang, text, path } = question
  const { root, ...options } = server
  const desk = deskFor(server, lang)
  const [extension = lang, languageId = lang] = desk.preset.languages[lang] ?? []
  const file: [string, string] = [server.extension?.replace(/^\./, '') || extension, server.languageId || languageId]
  const { digest } = desk.stamp(occasion)
  const reached = reachedBy(text, path, root)
  const beyond = reached.length > 0 ? stampOf(root, desk.preset, reached).digest : ''
  const compute = (): Promise<Reply> => desk.ask(question, file, digest, [reached.join(), beyond])
  if (cache === undefined) return compute()
  // A program from a package is known by the lock file, and any other by its own size and date.
  const [program = ''] = desk.command()
  const { size, mtimeMs } = program.includes('node_modules') ? { size: 0, mtimeMs: 0 } : statSync(program)
  return cached(
    cache,
    [options, size, mtimeMs, digest, beyond, { ...question, path: path && relative(root, path) }],
    compute,
  )
}
