// A language server that is slow over a text with the word `slow`, and silent over one with `stuck`.
// It logs the first line of each text that it is given.
import { appendFileSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { createMessageConnection } from 'vscode-jsonrpc/node'

const connection = createMessageConnection(process.stdin, process.stdout)
let text = ''
let queue = Promise.resolve()

connection.onRequest('initialize', () => ({ capabilities: { hoverProvider: true, diagnosticProvider: {} } }))
connection.onRequest('textDocument/diagnostic', () => ({ kind: 'full', items: [] }))
connection.onNotification('textDocument/didOpen', ({ textDocument }) => {
  text = textDocument.text
  appendFileSync(process.argv[2], `${text.split('\n')[0]}\n`)
})
connection.onRequest('textDocument/hover', async () => {
  if (text.includes('stuck')) await new Promise(() => {})
  if (text.includes('slow')) queue = queue.then(() => delay(200))
  await queue
  return { contents: 'Answered' }
})
connection.listen()
