// When a server is asked again, and when it is not.
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'
import { save } from '../../../fixtures/support/repository.js'

/** A project whose root is `site`, and the type that TypeScript gives `it` there. */
function typescript(files) {
  const top = project({ 'site/package.json': '{}', ...files })
  const options = { lang: 'ts', hovers: { root: join(top, 'site'), servers: { ts: true } }, cache: scratch() }
  return { top, typeOf: async (imports) => bodyOf(await annotate(`${imports}\nconst it = x`, options), 'it') }
}

function counting(files) {
  const top = scratch({ 'site/lib.zig': 'first', ...files })
  const log = join(scratch({ log: '' }), 'log')
  const command = [process.execPath, resolve('packages/core/test/counting-server.js'), log]
  const hovers = { root: join(top, 'site'), servers: { zig: { command } } }
  const count = (word) => readFileSync(log, 'utf8').split(word).length - 1
  const answer = async (source, more) => (await annotate(source, { lang: 'zig', hovers, ...more })).hovers[0].body
  return { top, hovers, answer, counts: () => ({ starts: count('start'), opened: count('open') }) }
}

const X = (value) => `export const x = ${value}`

test.each([
  ['together with another', "import { x } from '../a/deep/x'", "import { x } from '../a/deep/x'\nimport '../b/y'"],
  ['by another way', "import { x } from '../a/index'", "import { x } from '../a/deep/x'"],
])('a changed file beside the root is seen by a fence that imports it %s', async (_, first, second) => {
  const { top, typeOf } = typescript({ 'a/deep/x.ts': X(1), 'a/index.ts': "export * from './deep/x'", 'b/y.ts': '' })
  expect(await typeOf(first)).toBe('const it: 1')
  save(top, 'a/deep/x.ts', X(2))
  expect([await typeOf(second), await typeOf(first)]).toEqual(['const it: 2', 'const it: 2'])
})

test('a folder beside the root is seen though it was made after the server started', async () => {
  const { top, typeOf } = typescript()
  expect(await typeOf('const x = 1')).toBe('const it: 1')
  save(top, 'late/x.ts', X(2))
  expect(await typeOf("import { x } from '../late/x'")).toBe('const it: 2')
})

test.each([
  ['site/target/x.ts', './target/x'],
  ['site/.generated/x.ts', './.generated/x'],
  ['site/.generated/index.ts', './.generated'],
  ['site/.x.ts', './.x'],
  ['données 1/x.ts', '../données 1/x'],
  ['index.ts', '..'],
  ['lib/x.ts', '../barrel', { 'barrel.ts': "export * from './lib/x'" }],
])('a change to %s is seen through %s', async (name, way, more) => {
  const { top, typeOf } = typescript({ [name]: X(1), ...more })
  expect(await typeOf(`import { x } from '${way}'`)).toBe('const it: 1')
  save(top, name, X(2))
  expect(await typeOf(`import { x } from '${way}'`)).toBe('const it: 2')
})

test.each([
  ['target/a.zig', 2, 'other.txt'],
  ['pagefind/a.zig', 2, 'other.txt'],
  ['src/target/a.zig', 2, 'Cargo.toml'],
  ['target/a.zig', 1, 'Cargo.toml'],
  ['target/a.zig', 1, 'pom.xml'],
  ['built/a.zig', 1, 'built/CACHEDIR.TAG'],
  ['pagefind/a.zig', 1, 'pagefind/pagefind-entry.json'],
])('after a new %s there are %i starts, in a project with %s', async (name, starts, mark) => {
  const { top, answer, counts } = counting({ [`site/${mark}`]: '' })
  await answer('a')
  save(top, `site/${name}`, '')
  await answer('a')
  expect(counts()).toEqual({ starts, opened: starts })
})

test.each([
  ['site/build.toml', 2],
  ['package-lock.json', 2],
  ['Cargo.lock', 2],
  ['site/notes.txt', 1],
])('after a change to %s there are %i starts', async (name, starts) => {
  const { top, answer, counts } = counting({ [name]: 'old' })
  await answer('a')
  save(top, name, 'new')
  await answer('a')
  expect(counts()).toEqual({ starts, opened: starts })
})

test('a server with other settings is asked again', async () => {
  const { hovers, answer, counts } = counting()
  const cache = scratch()
  for (const settings of [{ a: 1 }, { a: 2 }, { a: 1 }])
    await answer('a', { cache, hovers: { ...hovers, servers: { zig: { ...hovers.servers.zig, settings } } } })
  expect(counts()).toEqual({ starts: 2, opened: 2 })
})

test('a change is seen in a project that has lain untouched', async () => {
  const { top, answer, counts } = counting({ 'site/old/a.zig': '' })
  await new Promise((done) => setTimeout(done, 2100))
  expect(await answer('a')).toBe('first')
  save(top, 'site/lib.zig', 'other')
  expect(await answer('a')).toBe('other')
  save(top, 'site/old/new.zig', '')
  await answer('a')
  rmSync(join(top, 'site/old/a.zig'))
  await answer('a')
  expect(counts()).toEqual({ starts: 4, opened: 4 })
})

test('fences that reach different folders share one server', async () => {
  const { answer, counts } = counting({ 'a/a.zig': '', 'b/b.zig': '' })
  for (const source of ['a', 'a("../a/a")', 'a("../b/b")', 'a("../a/a", "../b/b")']) await answer(source)
  expect(counts()).toEqual({ starts: 1, opened: 4 })
})

test('new words in a note or in the prose ask nothing, and new code asks only about its own fence', async () => {
  const { hovers, counts } = counting()
  const render = (words, code) =>
    fromMarkdown(`${words}\n\n${fence('zig', `a // @1\n@1{content: "${words}"}`)}${fence('zig', code)}`, { hovers })
  const { html } = await render('Before', 'b')
  expect([html.includes('first'), counts().opened]).toEqual([true, 2])
  expect([(await render('After', 'b')).html.includes('first'), counts().opened]).toEqual([true, 2])
  await render('After', 'c')
  expect(counts()).toEqual({ starts: 1, opened: 3 })
})

test('a remembered answer still reaches a new cache', async () => {
  const { answer, counts } = counting()
  const [first, second] = [scratch(), scratch()]
  for (const cache of [first, second]) await answer('a', { cache })
  expect([counts().opened, readdirSync(second)]).toEqual([1, readdirSync(first)])
})

test('an answer is not kept if a file was saved while the server worked', async () => {
  const { top, answer } = counting()
  const cache = scratch()
  expect(await answer('save', { cache })).toBe('saved')
  save(top, 'site/lib.zig', 'first')
  expect(await answer('save', { cache })).toBe('first')
})

test.each([
  [{}, 'npm install --save-dev'],
  [{ 'pnpm-lock.yaml': '', 'site/package.json': '{}', 'pnpm-workspace.yaml': '' }, 'pnpm add --save-dev'],
  [{ 'pnpm-lock.yaml': '', 'package.json': '{}', 'pnpm-workspace.yaml': '' }, 'pnpm add --save-dev --workspace-root'],
  [{ 'site/yarn.lock': '', 'pnpm-lock.yaml': '' }, 'yarn add --dev'],
  [{ 'site/package-lock.json': '', 'yarn.lock': '' }, 'npm install --save-dev'],
  [{ 'bun.lockb': '', 'package.json': 'not JSON' }, 'bun add --dev'],
  [{ 'package.json': '{"packageManager": "yarn@4.1.0"}', 'package-lock.json': '' }, 'yarn add --dev'],
])('with %j, every block is told to install a missing server by %s', async (files, command) => {
  vi.stubEnv('PATH', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  const hovers = { root: join(scratch({ 'site/a.py': '', ...files }), 'site'), servers: { py: true } }
  const expected = `The language server \`pyright-langserver\` is neither in node_modules nor on PATH. Install it with: ${command} pyright`
  for (const source of ['a', 'b'])
    expect((await failure(annotate(source, { lang: 'py', hovers }))).reason).toBe(expected)
})
