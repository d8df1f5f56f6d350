import { PassThrough } from 'node:stream'
import { expect, test } from 'vitest'
import { Connection, Refusal } from '../../toolchains/src/lsp/connection.ts'

function framed(message) {
  const json = JSON.stringify(message)
  return `Content-Length: ${Buffer.byteLength(json)}\r\nContent-Type: application/vscode-jsonrpc\r\n\r\n${json}`
}

function connect(listener) {
  const [input, output] = [new PassThrough(), new PassThrough()]
  const connection = new Connection(input, output, () => {})
  connection.listener = listener
  function sent() {
    connection.flush()
    return String(output.read())
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1)
      .map((json) => JSON.parse(json))
  }
  return { connection, sent, hear: (bytes) => input.emit('data', Buffer.from(bytes)) }
}

test('answers are read wherever the pipe cuts them, and past whatever else a server prints', async () => {
  const results = ['é😀', 'Content-Length: 3\r\n\r\n', null]
  const [a, b, c] = results.map((result, id) => framed({ id, result }))
  const bytes = Buffer.from(`Starting…\n${c}A log\r\n\r\n${a}Content-Length: 1\r\n\r\n{${framed(null)}${b}`)
  for (let size = 1; size <= bytes.length; size++) {
    const { connection, hear } = connect()
    const answers = results.map(() => connection.request('ask'))
    for (let at = 0; at < bytes.length; at += size) hear(bytes.subarray(at, at + size))
    expect([connection.awaited, await Promise.all(answers)]).toEqual([undefined, results])
  }
})

test('a response may hold its unused keys as null, or be a refusal', async () => {
  const { connection, hear } = connect()
  const [first, second] = [connection.request('first'), connection.request('second')]
  hear(framed({ id: 0, method: null, error: null, result: 1 }) + framed({ id: 7, result: 'unasked' }))
  expect([connection.awaited, await first]).toEqual(['second', 1])
  hear(framed({ id: 1, error: { code: -32800, message: 'Cancelled' } }))
  await expect(second).rejects.toEqual(new Refusal(-32800, 'Cancelled'))
})

test("each of a server's requests is answered under its own id, also after a listener has thrown", () => {
  const fail = () => {
    throw new Error('broken')
  }
  const handlers = { works: () => 'done', refused: () => new Refusal(-32601, 'no'), fails: fail }
  const { sent, hear } = connect({ onRequest: (method) => handlers[method](), onNotification: fail })
  const messages = [
    { method: '$/cancelRequest' },
    { id: 'a', method: 'fails' },
    { id: 0, method: 'works' },
    { id: '0', method: 'refused' },
  ]
  hear(messages.map(framed).join(''))
  expect(sent()).toMatchObject([
    { id: 'a', error: { code: -32603 } },
    { id: 0, result: 'done' },
    { id: '0', error: { code: -32601 } },
  ])
})
