/** A server's process. It never keeps ours alive, and ends with it. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import type { Socket } from 'node:net'
import { setTimeout as delay } from 'node:timers/promises'
import { createMessageConnection, type MessageConnection, StreamMessageReader } from 'vscode-jsonrpc/node'
import { killTree, type SpawnOptions, startServer } from '../project/processes.js'
import { hangTimeout } from './deadline.js'
import type { Failures } from './failures.js'
import { FailedProof, ServerHang } from './types.js'
import { framed, ImmediateWriter } from './writer.js'

const LOG_LENGTH = 2000
/** One that keeps talking gets this many times as long. */
const MOST_ROUNDS = 20
/** A timeout is this many ticks of a timer. While we render a large page, none is counted and no answer is read. */
const TICKS = 10
const EXIT_WAIT_MS = 300
const EXIT = { jsonrpc: '2.0', method: 'exit' }

export class ServerProcess {
  readonly connection: MessageConnection
  private readonly child: ChildProcessWithoutNullStreams
  /** Why it can no longer be used. */
  private ending: Error | undefined
  /** Not a race with one promise of the end, which would hold on to every reply for as long as the server lives. */
  private readonly watchers = new Set<(reason: Error) => void>()
  private endOfLog = ''
  /** How often it has shown progress. */
  private heard = 0
  /** We wait of our own accord, so it owes us no word. */
  private isExcused = false
  /** The methods of the requests that it has not answered. */
  private readonly unanswered = new Set<{ method: string }>()

  /** A preset's server is at work as long as it says anything. Any other has to answer, or to report progress. */
  constructor(
    command: readonly string[],
    where: SpawnOptions,
    readonly failures: Failures,
    isPresets: boolean,
  ) {
    this.child = startServer(command, where)
    const { child } = this
    child.on('error', (error) => this.fail(new Error(this.withLog(`could not be started: ${error.message}`))))
    // Its last words may still be on their way.
    child.on('exit', (code, signal) =>
      setTimeout(() => this.fail(new Error(this.withLog(`ended with ${signal ?? `status ${code}`}`))), 100).unref(),
    )
    child.stderr.on('data', (chunk) => {
      this.log(String(chunk))
      failures.scanLog(String(chunk))
    })
    if (isPresets) child.stdout.on('data', () => this.showsProgress())
    const reader = new StreamMessageReader(child.stdout)
    // Otherwise it keeps a timer running for as long as a message is unfinished.
    reader.partialMessageTimeout = 0
    this.connection = createMessageConnection(reader, new ImmediateWriter(child.stdin))
    child.unref()
    for (const stream of [child.stdin, child.stdout, child.stderr]) (stream as Socket).unref()
  }

  log(text: string): void {
    this.endOfLog = (this.endOfLog + text).slice(-LOG_LENGTH)
  }

  showsProgress(): void {
    this.heard++
  }

  async request(method: string, params: object): Promise<unknown> {
    const request = { method }
    this.unanswered.add(request)
    try {
      return await this.connection.sendRequest(method, params)
    } finally {
      this.unanswered.delete(request)
      this.showsProgress()
    }
  }

  /** Silence during `wait`, which has to end by itself, is no hang. */
  async excuse(wait: Promise<void>): Promise<void> {
    this.isExcused = true
    await wait
    this.isExcused = false
    this.showsProgress()
  }

  /** What `work` gives, unless the server ends or falls silent first. The timer holds our process open meanwhile. */
  async guard<T>(work: () => Promise<T>, ofExample?: number): Promise<T> {
    if (this.ending) throw this.ending
    const timeout = hangTimeout(ofExample)
    let fail: (reason: Error) => void = () => {}
    const failed = new Promise<never>((_, reject) => {
      fail = reject
    })
    let [ticks, silentTicks, heard] = [0, 0, this.heard]
    const timer = setInterval(() => {
      silentTicks = this.isExcused || this.heard > heard ? 0 : silentTicks + 1
      heard = this.heard
      if (silentTicks >= TICKS || ++ticks >= MOST_ROUNDS * TICKS) this.fail(this.hang(timeout))
    }, timeout / TICKS)
    this.watchers.add(fail)
    try {
      return await Promise.race([failed, work()])
    } catch (error) {
      // A closed connection says less than the exit that follows it.
      const reason = new Error(this.withLog(`failed: ${(error as Error).message}`))
      throw this.ending ?? (await Promise.race([failed, delay(EXIT_WAIT_MS, reason)]))
    } finally {
      clearInterval(timer)
      this.watchers.delete(fail)
    }
  }

  /** Gives the server up after `ms`, however much it says. Gives the function that calls this off. */
  limit(ms: number): () => void {
    let ticks = 0
    const timer = setInterval(() => {
      if (!this.isExcused && ++ticks >= TICKS) this.fail(new ServerHang(`was still at work after ${ms / 1000} s.`))
    }, ms / TICKS).unref()
    return () => clearInterval(timer)
  }

  /** For a server that runs, but that no restart would make of use. */
  giveUp(reason: string): void {
    this.fail(new FailedProof(reason))
  }

  /** Asks it to end, and waits for at most `ms`. */
  async shutDown(ms: number): Promise<void> {
    if (this.ending) return
    let timer: NodeJS.Timeout | undefined
    await new Promise((resolve) => {
      timer = setTimeout(resolve, ms)
      this.child.once('exit', resolve)
      const exit = (): unknown => this.child.stdin.end(framed(EXIT))
      this.connection.sendRequest('shutdown').then(exit, exit)
    }).catch(() => {})
    clearTimeout(timer)
  }

  /** The same for when our own process cannot wait for an answer. Gives whether there was a server to tell. */
  shutDownAtOnce(): boolean {
    if (this.ending || this.child.stdin.writableEnded) return false
    this.child.stdin.uncork()
    this.child.stdin.write(framed({ jsonrpc: '2.0', id: 'last', method: 'shutdown' }) + framed(EXIT))
    return true
  }

  kill(): void {
    this.fail(new Error('was ended.'))
    killTree(this.child)
    // Last, since a tree can be found only while its top is running.
    this.child.stdin.destroy()
  }

  private fail(reason: Error): void {
    this.ending ??= reason
    for (const tell of this.watchers) tell(this.ending)
  }

  private hang(timeout: number): ServerHang {
    const [first] = this.unanswered
    const what = first ? `\`${first.method}\` got no answer` : 'it said nothing'
    const advice = 'If it is only slow, raise CODENOTES_SERVER_TIMEOUT'
    return new ServerHang(this.withLog(`stopped answering: ${what} in ${timeout / 1000} s. ${advice}`))
  }

  private withLog(what: string): string {
    return this.endOfLog.trim() ? `${what}. The end of its log:\n${this.endOfLog.trim()}\n` : `${what}.`
  }
}
