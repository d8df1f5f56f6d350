// What the tools are given, what they leave behind, and what happens while one is missing.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'

const fake = (mode) => ({ command: [process.execPath, resolve('fixtures/support/fake-server.js'), mode] })

test('without `go`, a fragment is not blamed for the import that we could not find', async () => {
  vi.stubEnv('PATH', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  const hovers = { root: scratch(), servers: { go: fake('sound') } }
  expect(await failure(annotate('fmt.Println(1)', { lang: 'go', hovers }))).toMatchObject({
    ruleId: 'server-failed',
    reason: expect.stringContaining('need `go` on PATH'),
  })
})

test('a package that was being installed at the first block serves the next', async () => {
  const manifest = 'site/node_modules/typescript/package.json'
  const top = project({ [manifest]: '' })
  const render = () =>
    annotate('const a = 1', { lang: 'ts', hovers: { root: join(top, 'site'), servers: { ts: true } } })
  await failure(render())
  writeFileSync(join(top, manifest), '{"version": "7.0.0"}')
  expect(bodyOf(await render(), 'a')).toBe('const a: 1')
})

test.each([
  [
    'c',
    'int old(void) { return 1; }\nint main(void) { return 1; }',
    'int main(void) { return 2; }',
    'int old(void) { return 1; }\nint main(void) { return 2; }\n',
  ],
  [
    'go',
    'var a, b = 1, 1\nfunc init() {}',
    'var b = 2\nfunc init() {}',
    'package main\nfunc init() {}\nvar b = 2\nfunc init() {}\n',
  ],
])('in %s, a later fence replaces what it declares anew', async (lang, first, second, program) => {
  const root = scratch()
  await fromMarkdown(fence(`${lang} hovers=false`, first) + fence(`${lang} continues`, second), {
    hovers: { root, servers: { [lang]: fake('records') } },
  })
  expect(readFileSync(join(root, 'opened.log'), 'utf8')).toBe(`${program}\0`)
})

test('a build leaves no scratch folder', () => {
  const temporary = scratch()
  const root = scratch({
    'a.md': fence('zig', 'a'),
    'c.json': JSON.stringify({ hovers: { servers: { zig: fake('sound') } } }),
  })
  vi.stubEnv('TMPDIR', temporary)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect([
    codenotes(root, ['a.md', '--config', 'c.json']).stdout.includes('data-hover='),
    readdirSync(temporary),
  ]).toEqual([true, []])
})

test.each([
  ['java', {}, 0, 'note'],
  ['java hovers', {}, 1, 'warning'],
  ['svelte', { diagnostics: 'throw' }, 0, 'note'],
  ['java', { servers: { java: true } }, 1, 'error'],
  ['python', {}, 1, 'error'],
])(
  'under --hovers --strict, with no server for %s and the options %j, the status is %i',
  (lang, hovers, status, kind) => {
    vi.stubEnv('PATH', '')
    onTestFinished(() => void vi.unstubAllEnvs())
    const root = scratch({ 'a.md': fence(lang, 'a'), 'c.json': JSON.stringify({ hovers }) })
    expect(codenotes(root, ['a.md', '--hovers', '--strict', '--config', 'c.json'])).toMatchObject({
      status,
      stderr: expect.stringMatching(`${kind}: The language server .* Install it with`),
    })
  },
)

test.each(['java', 'svelte'])(
  "another server for %s is the user's own, and is given the fence as it is",
  async (lang) => {
    const root = scratch()
    const result = await annotate('a', {
      lang,
      hovers: { root, servers: { [lang]: fake('records') }, diagnostics: 'throw' },
    })
    expect([
      bodyOf(result, 'a'),
      result.messages,
      readFileSync(join(root, 'opened.log'), 'utf8').replace(/(?<=\0).*/s, ''),
    ]).toEqual(['signature\n\nDocs', [], 'a\n\0'])
  },
)

test('broken front matter is a warning, which fails --strict', () => {
  const { status, stderr } = codenotes(scratch({ 'a.md': '---\n[\n---\n' }), ['a.md', '--strict'])
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a.md:1:1: warning: .*\[front-matter\]/)])
})
