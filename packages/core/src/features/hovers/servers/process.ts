/** A server's process. It never keeps ours alive, and ends with it. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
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

const LOG_LENGTH = 2000
/** With no word from a server for this long, it is taken to hang. */
const patience = (): number => Number(process.env.CODENOTES_SERVER_TIMEOUT) || 30_000
/** One that keeps talking gets this many times as long. */
const MOST_ROUNDS = 20

/** The server has crashed, or hangs. */
export class ServerCrash extends Error {}

/**
 * The library's own writer waits for the event loop, which leaves the server idle while we render.
 * It also turns a failed write into a rejection that nobody can catch.
 */
class PromptWriter extends AbstractMessageWriter {
  constructor(private readonly stream: Writable) {
    super()
    stream.on('error', () => {})
  }

  async write(message: Message): Promise<void> {
    const json = JSON.stringify(message)
    this.stream.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
  }

  end(): void {}
}

export class ServerProcess {
  readonly connection: MessageConnection
  private readonly child: ChildProcessWithoutNullStreams
  private readonly ended: Promise<never>
  private log = ''
  private heardAt = 0

  constructor([program = '', ...args]: readonly string[], cwd: string, env: Record<string, string>) {
    const isWindows = process.platform === 'win32'
    // Windows starts npm's shims only through its shell.
    const shell = isWindows && program.endsWith('.cmd')
    // In a group of its own, so that the programs which it starts can be ended with it.
    this.child = spawn(shell ? `"${program}"` : program, args, {
      cwd,
      env: { ...process.env, ...env },
      detached: !isWindows,
      shell,
    })
    const { child } = this
    this.ended = new Promise((_, reject) => {
      child.on('error', (error) => reject(this.crash(`could not be started: ${error.message}`)))
      // Its last words may still be on their way.
      child.on('exit', (code, signal) =>
        setTimeout(() => reject(this.crash(`ended with ${signal ?? `status ${code}`}`)), 100).unref(),
      )
    })
    this.ended.catch(() => {})
    child.stderr.on('data', (chunk) => this.note(String(chunk)))
    child.stdout.on('data', () => {
      this.heardAt = performance.now()
    })
    const reader = new StreamMessageReader(child.stdout)
    // Otherwise it keeps a timer running for as long as a message is unfinished.
    reader.partialMessageTimeout = 0
    this.connection = createMessageConnection(reader, new PromptWriter(child.stdin))
    child.unref()
    for (const stream of [child.stdin, child.stdout, child.stderr]) (stream as Socket).unref()
  }

  note(text: string): void {
    this.log = (this.log + text).slice(-LOG_LENGTH)
  }

  /** What `work` gives, unless the server ends or falls silent first. The timer holds our process open meanwhile. */
  async guard<T>(work: () => Promise<T>): Promise<T> {
    const started = performance.now()
    let timer: NodeJS.Timeout | undefined
    const hung = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        const now = performance.now()
        const isSilent = now - Math.max(started, this.heardAt) > patience()
        if (isSilent || now - started > MOST_ROUNDS * patience()) reject(this.crash('stopped answering'))
      }, patience() / 10)
    })
    try {
      return await Promise.race([this.ended, hung, work()])
    } catch (error) {
      // A closed connection says less than the exit that follows it.
      const reason = this.crash(`failed: ${(error as Error).message}`)
      throw error instanceof ServerCrash ? error : await Promise.race([this.ended, delay(300, reason)])
    } finally {
      clearInterval(timer)
    }
  }

  /** At once, and by force: a server has nothing to save, and this may be our process's last act. */
  end(): void {
    const { pid, stdin } = this.child
    stdin.destroy()
    try {
      if (pid && process.platform !== 'win32') process.kill(-pid, 'SIGKILL')
      else this.child.kill()
    } catch {
      // It has ended already.
    }
  }

  private crash(what: string): ServerCrash {
    return new ServerCrash(this.log.trim() ? `${what}. The end of its log:\n${this.log.trim()}\n` : `${what}.`)
  }
}
