/**
 * JSON-RPC over a server's pipes. A site takes tens of thousands of small requests, so all that is sent or has come at
 * one time is handled in one go. vscode-jsonrpc takes two turns of the event loop for each message.
 */
import type { Readable, Writable } from 'node:stream'

interface Message {
  id?: number | string | null
  method?: string
  params?: unknown
  result?: unknown
  error?: { code: number; message?: string }
}

/** What the server may send unasked. */
export interface Listener {
  /** Gives the result, or a `Refusal`. */
  onRequest(method: string, params: unknown): unknown
  onNotification(method: string, params: unknown): void
}

/** An error in answer to a request. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message)
  }
}

const INTERNAL_ERROR = -32603
const HEADER_END = Buffer.from('\r\n\r\n')
const LENGTH = /Content-Length: *(\d+)/i

export class Connection {
  listener: Listener | undefined
  private readonly pending = new Map<Message['id'], { method: string; settle(response: Message): void }>()
  private count = 0
  private unsent = ''
  private unread: Buffer[] = []
  /** How many more bytes the message at hand needs. */
  private missing = 0

  /** `onAnswer` is told of each response. */
  constructor(
    input: Readable,
    private readonly output: Writable,
    private readonly onAnswer: () => void,
  ) {
    input.on('data', (chunk: Buffer) => this.read(chunk))
    // The server's exit says more than a failed write does.
    output.on('error', () => {})
  }

  /** The method of the oldest request that has no answer. */
  get awaited(): string | undefined {
    return this.pending.values().next().value?.method
  }

  request(method: string, params?: object): Promise<unknown> {
    const id = this.count++
    this.send({ id, method, params })
    return new Promise((resolve, reject) => {
      const settle = ({ result = null, error }: Message): void =>
        error ? reject(new Refusal(error.code, error.message ?? '')) : resolve(result)
      this.pending.set(id, { method, settle })
    })
  }

  notify(method: string, params?: object): void {
    this.send({ method, params })
  }

  /** This happens by itself before we do other work, so that the server works meanwhile. */
  flush(): void {
    if (this.unsent && this.output.writable) this.output.write(this.unsent)
    this.unsent = ''
  }

  private send(message: Message): void {
    if (!this.unsent) queueMicrotask(() => this.flush())
    const json = JSON.stringify({ jsonrpc: '2.0', ...message })
    this.unsent += `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`
  }

  private read(chunk: Buffer): void {
    this.unread.push(chunk)
    this.missing -= chunk.length
    if (this.missing > 0) return
    const bytes = Buffer.concat(this.unread)
    let from = 0
    for (let at = bytes.indexOf(HEADER_END); at >= 0; at = bytes.indexOf(HEADER_END, from)) {
      const start = at + HEADER_END.length
      const end = start + Number(LENGTH.exec(bytes.toString('latin1', from, at))?.[1] ?? 0)
      this.missing = end - bytes.length
      if (this.missing > 0) break
      from = end
      try {
        this.receive(JSON.parse(bytes.toString('utf8', start, end)))
      } catch {
        // A message that makes no sense is passed over. If we waited for it, the timeout says so.
      }
    }
    this.unread = [bytes.subarray(from)]
  }

  private receive(message: Message): void {
    const { id, method, params } = message
    if (typeof method !== 'string') {
      this.pending.get(id)?.settle(message)
      this.pending.delete(id)
      this.onAnswer()
    } else if (id === undefined || id === null) this.listener?.onNotification(method, params)
    else this.send({ id, ...this.answer(method, params) })
  }

  private answer(method: string, params: unknown): Message {
    try {
      const result = this.listener?.onRequest(method, params) ?? null
      return result instanceof Refusal ? { error: { code: result.code, message: result.message } } : { result }
    } catch (thrown) {
      return { error: { code: INTERNAL_ERROR, message: String(thrown) } }
    }
  }
}
