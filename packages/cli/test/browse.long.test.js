import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { fence, parse, selectAll } from '../../../fixtures/support/render.js'

test.each([
  ['main.py', 'lib.py.html#L2', { 'main.py': 'from lib import add\nadd()\n', 'lib.py': '\ndef add(): ...\n' }],
  [
    'main.c',
    'lib.h.html#L2',
    { 'main.c': '#include "lib.h"\nint main() { return add(); }\n', 'lib.h': '\nint add();\n' },
  ],
  [
    'main.go',
    'lib.go.html#L2',
    { 'go.mod': 'module a\n', 'main.go': 'package a\nvar _ = add\n', 'lib.go': 'package a\nfunc add() {}\n' },
  ],
  [
    'src/main.rs',
    'other.rs.html#L2',
    {
      'Cargo.toml': '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"\n',
      'src/main.rs': 'mod other;\nfn main() { other::add() }\n',
      'src/other.rs': '\npub fn add() {}\n',
    },
  ],
])('in %s a name leads to %s', (main, link, files) => {
  const [folder, site] = [scratch(files), scratch()]
  const python = { command: [resolve('node_modules/.bin/pyright-langserver'), '--stdio'] }
  const config = join(scratch({ 'options.json': JSON.stringify({ hovers: { servers: { python } } }) }), 'options.json')
  const { status } = codenotes(folder, ['.', '--browse', '--hovers', '--strict', '--config', config, '--out-dir', site])
  const links = selectAll('#L2 [data-definition]', parse(readFileSync(join(site, `${main}.html`), 'utf8')))
  expect([status, links.at(-1)?.properties.dataDefinition]).toEqual([0, link])
})

test('in C, a word leads only to a line that has it', async () => {
  const source = 'typedef struct {\n  int a;\n} pair;\npair one;'
  const { hovers } = await annotate(source, {
    lang: 'c',
    hovers: { root: scratch(), servers: { c: true }, definitions: true },
  })
  expect(hovers.flatMap(({ text, definition }) => (definition ? [[text, definition.row]] : []))).toEqual([['pair', 3]])
})

test('a server that has been asked about very many names is started anew', () => {
  const many = 'a, b, c, d, e, f, g, h, i, j\n'.repeat(4001)
  const folder = scratch({ 'a.md': fence('js', many) + fence('js', 'b') + fence('js', 'c'), 'lib.zig': 'answer' })
  const log = join(scratch(), 'log')
  const command = [process.execPath, resolve('packages/core/test/counting-server.js'), log]
  const options = JSON.stringify({ hovers: { servers: { js: { command } } } })
  const config = join(scratch({ 'options.json': options }), 'options.json')
  codenotes(folder, ['a.md', '--check', '--config', config])
  expect(readFileSync(log, 'utf8').match(/start/g)).toHaveLength(2)
})
