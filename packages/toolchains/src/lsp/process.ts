/** A server's process. It never keeps ours alive, and ends with it. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import type { Socket } from 'node:net'
import type { Writable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import {
  AbstractMessageWriter,
  createMessageConnection,
  type Message,
  type MessageConnection,
  StreamMessageReader,
} from 'vscode-jsonrpc/node'
import { killTree, type SpawnOptions, start } from '../project/processes.js'
import type { Failures } from './failures.js'

const LOG_LENGTH = 2000
/** With no word from a server for this long, it is taken to hang. */
const timeout = (): number => Number(process.env.CODENOTES_SERVER_TIMEOUT) || 30_000
/** One that keeps talking gets this many times as long. */
const MOST_ROUNDS = 20
const EXIT_WAIT_MS = 300

/** The server has crashed, or hangs. */
class ServerCrash extends Error {}

/**
 * The library's own writer waits for the event loop, which leaves the server idle while we render.
 * It also turns a failed write into a rejection that nobody can catch.
 */
class ImmediateWriter extends AbstractMessageWriter {
  constructor(private readonly stream: Writable) {
    super()
    stream.on('error', () => {})
  }

  async write(message: Message): Promise<void> {
    const json = JSON.stringify(message)
    // A text's questions go out together, in one call to the system.
    if (!this.stream.writableCorked) {
      this.stream.cork()
      queueMicrotask(() => this.stream.uncork())
    }
    this.stream.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
  }

  end(): void {}
}

export class ServerProcess {
  readonly connection: MessageConnection
  private readonly child: ChildProcessWithoutNullStreams
  private ending: ServerCrash | undefined
  /** Not a race with one promise of the end, which would hold on to every reply for as long as the server lives. */
  private readonly watchers = new Set<(crash: ServerCrash) => void>()
  private endOfLog = ''
  private heardAt = 0

  constructor(
    command: readonly string[],
    where: SpawnOptions,
    readonly failures: Failures,
  ) {
    this.child = start(command, where)
    const { child } = this
    child.on('error', (error) => this.hasEnded(`could not be started: ${error.message}`))
    // Its last words may still be on their way.
    child.on('exit', (code, signal) =>
      setTimeout(() => this.hasEnded(`ended with ${signal ?? `status ${code}`}`), 100).unref(),
    )
    child.stderr.on('data', (chunk) => {
      this.log(String(chunk))
      failures.scanLog(String(chunk))
    })
    child.stdout.on('data', () => {
      this.heardAt = performance.now()
    })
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

  /** What `work` gives, unless the server ends or falls silent first. The timer holds our process open meanwhile. */
  async guard<T>(work: () => Promise<T>): Promise<T> {
    if (this.ending) throw this.ending
    const started = performance.now()
    let fail: (crash: ServerCrash) => void = () => {}
    const failed = new Promise<never>((_, reject) => {
      fail = reject
    })
    const timer = setInterval(() => {
      const now = performance.now()
      const isSilent = now - Math.max(started, this.heardAt) > timeout()
      if (isSilent || now - started > MOST_ROUNDS * timeout()) fail(this.crash('stopped answering'))
    }, timeout() / 10)
    this.watchers.add(fail)
    try {
      return await Promise.race([failed, work()])
    } catch (error) {
      // A closed connection says less than the exit that follows it.
      const reason = this.crash(`failed: ${(error as Error).message}`)
      throw error instanceof ServerCrash ? error : await Promise.race([failed, delay(EXIT_WAIT_MS, reason)])
    } finally {
      clearInterval(timer)
      this.watchers.delete(fail)
    }
  }

  /** A server has nothing to save. */
  end(): void {
    killTree(this.child)
    // Last, since a tree can be found only while its top is running.
    this.child.stdin.destroy()
  }

  private hasEnded(how: string): void {
    this.ending ??= this.crash(how)
    for (const tell of this.watchers) tell(this.ending)
  }

  private crash(what: string): ServerCrash {
    return new ServerCrash(
      this.endOfLog.trim() ? `${what}. The end of its log:\n${this.endOfLog.trim()}\n` : `${what}.`,
    )
  }
}
