// A language server that logs its starts and the texts that it is shown, in the file that its argument names.
// It answers with what lib.zig holds, and slowly overwrites that file if its first text says `save`.
// After a text that says `spoil`, it fails on every other.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { createMessageConnection } from 'vscode-jsonrpc/node'

const [log] = process.argv.slice(2)
const connection = createMessageConnection(process.stdin, process.stdout)
let isSaving = false
let isSpoiled = false
appendFileSync(log, 'start\n')

connection.onRequest('initialize', () => ({ capabilities: { hoverProvider: true, diagnosticProvider: {} } }))
connection.onRequest('textDocument/diagnostic', () => delay(isSaving ? 300 : 0, { kind: 'full', items: [] }))
connection.onNotification('textDocument/didOpen', ({ textDocument: { text } }) => {
  appendFileSync(log, 'open\n')
  if (isSpoiled) connection.sendNotification('window/logMessage', { type: 1, message: 'An internal error occurred' })
  isSpoiled ||= text.includes('spoil')
  isSaving = text.includes('save') && readFileSync(log, 'utf8') === 'start\nopen\n'
  if (isSaving) writeFileSync('lib.zig', 'saved')
})
connection.onRequest('textDocument/hover', () => ({ contents: readFileSync('lib.zig', 'utf8') }))
connection.listen()
