// Each preset against its real server. TypeScript 7 and Python are among the quick tests.
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { must, useSite } from '../../../fixtures/support/install.js'
import { bodyOf, expectServer, project, TYPESCRIPT } from '../../../fixtures/support/projects.js'

const servers = useSite('servers')

test('TypeScript 6', () =>
  expectServer({
    lang: 'ts',
    files: TYPESCRIPT,
    main: 'src/main.ts',
    fence: "import { add } from '@/lib.js'\nadd(1 + BUILD.length + nope)",
    installed: servers.root,
  }))

test.each(['c', 'cpp'])('%s', (lang) => {
  const source = (argument) => `#include "lib.h"\nint main(void) {\n  add(1);\n  return ${argument};\n}`
  return expectServer({
    lang,
    files: { 'lib.h': '/// Adds one.\nint add(int a);', [`main.${lang}`]: source(0) },
    main: `main.${lang}`,
    fence: source('nope'),
  })
})

test('Go', () => {
  const source = (more) => `package main\n\nimport "demo/lib"\n\nfunc main() {\n\tlib.Add(1)\n\t${more}\n}\n`
  const files = {
    'go.mod': 'module demo\ngo 1.19\n',
    'lib/lib.go': 'package lib\n\n// Adds one.\nfunc Add(a int) {}\n',
    'main.go': source(''),
  }
  return expectServer({ lang: 'go', files, main: 'main.go', fence: source('_ = nope'), add: 'Add' })
})

test('Go, with no module', async () => {
  const hovers = { root: project({}, null), servers: { go: true }, diagnostics: 'throw' }
  const result = await annotate('package main\n\nimport "fmt"\n\nfunc main() { fmt.Println(1) }', {
    lang: 'go',
    hovers,
  })
  expect(bodyOf(result, 'Println')).toMatch(/^func fmt\.Println.*formats/s)
})

test('Rust', () => {
  const files = {
    'Cargo.toml': '[package]\nname = "demo"\nversion = "0.1.0"\nedition = "2021"\n',
    'src/lib.rs': '/// Adds one.\npub fn add(a: i32) -> i32 {\n    a + 1\n}\n',
    'src/main.rs': 'fn main() {\n    demo::add(1);\n}\n',
  }
  return expectServer({
    lang: 'rust',
    files,
    main: 'src/main.rs',
    fence: 'fn main() {\n    demo::add(1);\n    demo::add(true);\n}',
    wrong: 'true',
  })
})

test("Python finds the project's virtual environment", async () => {
  const root = project({})
  await must(root, 'python3', '-m', 'venv', '--without-pip', '.venv')
  const lib = join(root, '.venv/lib')
  writeFileSync(join(lib, readdirSync(lib)[0], 'site-packages/installed.py'), 'def add(a: int):\n    """Adds one."""\n')
  const result = await annotate('from installed import add', {
    lang: 'py',
    hovers: { root, servers: { python: true } },
  })
  expect(bodyOf(result, 'add')).toContain('Adds one.')
})

test("a server of the user's own that needs an object for its settings: CSS", async () => {
  const css = { command: ['vscode-css-language-server', '--stdio'] }
  const hovers = { root: project({}, servers.root), servers: { css }, diagnostics: 'throw' }
  const check = (source) => annotate(source, { lang: 'css', hovers, onError: 'warn' })
  expect((await check('a { color: red;')).messages).toMatchObject([{ ruleId: 'code-error', reason: '} expected' }])
  const sound = await check('a { color: red }')
  expect([sound.messages, bodyOf(sound, 'color')]).toEqual([[], expect.stringContaining("color of an element's text")])
})

test("a server of the user's own: YAML with a local schema", async () => {
  const schema = { properties: { port: { type: 'number', description: 'Where it listens.' } } }
  const root = project({ 'schema.json': JSON.stringify(schema) }, servers.root)
  const yaml = {
    command: ['yaml-language-server', '--stdio'],
    settings: { yaml: { schemaStore: { enable: false }, schemas: { './schema.json': '*.yaml' } } },
  }
  const render = (source) => annotate(source, { lang: 'yml', hovers: { root, servers: { yaml }, diagnostics: 'show' } })
  const first = await render('port: 80')
  expect([first.hovers[0].body, first.html.includes('file:'), first.notes]).toEqual([
    expect.stringContaining('Where it listens.'),
    false,
    [],
  ])
  expect((await render('port: eighty')).notes.map(({ text }) => text)).toEqual(['eighty'])
  expect((await render('port: 80\n\n')).hovers).toEqual(first.hovers)
})
