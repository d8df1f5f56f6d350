import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'

test("a site's files reach their server in order, however long each takes to read or its grammar to load", () => {
  const root = scratch({
    'a.ts': `a\n// ${'long '.repeat(100_000)}\n`,
    'b.js': 'b\n',
    'c.md': '```ts\nc\n```\n',
    'd.ts': 'd\n',
  })
  const log = join(scratch(), 'log')
  const server = { command: [process.execPath, resolve('packages/cli/test/slow-server.js'), log] }
  const options = { hovers: { servers: { ts: server, js: server } } }
  const config = join(scratch({ 'options.json': JSON.stringify(options) }), 'options.json')
  expect(codenotes(root, ['.', '--browse', '--config', config, '--out-dir', scratch()]).status).toBe(0)
  expect(readFileSync(log, 'utf8').trim().split('\n')).toEqual(['a', 'b', 'c', 'd'])
})
