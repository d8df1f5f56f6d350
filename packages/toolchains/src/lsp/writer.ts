/** Messages on their way to a server. */
import type { Writable } from 'node:stream'
import { AbstractMessageWriter, type Message } from 'vscode-jsonrpc/node'

export function framed(message: object): string {
  const json = JSON.stringify(message)
  return `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`
}

/**
 * The library's own writer waits for the event loop, which leaves the server idle while we render.
 * It also turns a failed write into a rejection that nobody can catch.
 */
export class ImmediateWriter extends AbstractMessageWriter {
  constructor(private readonly stream: Writable) {
    super()
    stream.on('error', () => {})
  }

  async write(message: Message): Promise<void> {
    // A text's questions go out together, in one call to the system.
    if (!this.stream.writableCorked) {
      this.stream.cork()
      queueMicrotask(() => this.stream.uncork())
    }
    this.stream.write(framed(message))
  }

  end(): void {}
}
