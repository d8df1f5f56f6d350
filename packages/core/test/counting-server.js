// A language server that logs its starts and the texts that it is shown, in the file that its argument names.
// It answers with what lib.zig holds, and overwrites that file first when a text says `save`.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { createMessageConnection } from 'vscode-jsonrpc/node'

const [log] = process.argv.slice(2)
const connection = createMessageConnection(process.stdin, process.stdout)
appendFileSync(log, 'start\n')

connection.onRequest('initialize', () => ({ capabilities: { hoverProvider: true, diagnosticProvider: {} } }))
connection.onRequest('textDocument/diagnostic', () => ({ kind: 'full', items: [] }))
connection.onNotification('textDocument/didOpen', ({ textDocument: { text } }) => {
  appendFileSync(log, 'open\n')
  if (text.includes('save') && readFileSync(log, 'utf8') === 'start\nopen\n') writeFileSync('lib.zig', 'saved')
})
connection.onRequest('textDocument/hover', () => ({ contents: readFileSync('lib.zig', 'utf8') }))
connection.listen()
