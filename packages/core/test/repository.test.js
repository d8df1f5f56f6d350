// Which files in and around a git repository outdate the hovers on disk, and what is never kept there.
import { cpSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { filesIn, scratch } from '../../../fixtures/support/files.js'
import { cachedBuild, commit, git, save } from '../../../fixtures/support/repository.js'

/** `isNew` says whether an answer was missing from the cache. */
function counting(root, more) {
  const [log, cache] = [join(scratch({ log: '' }), 'log'), scratch()]
  const command = [process.execPath, resolve('packages/core/test/counting-server.js'), log]
  const hovers = { root, servers: { zig: { command } }, ...more }
  async function isNew(where = root, source = 'a') {
    const before = filesIn(cache).length
    await annotate(source, { lang: 'zig', hovers: { ...hovers, root: where }, cache })
    return filesIn(cache).length > before
  }
  return { hovers, isNew, starts: () => readFileSync(log, 'utf8').split('start').length - 1 }
}

async function expectChanges(top, root, changes, more) {
  const { isNew } = counting(join(top, root), more)
  await isNew()
  const seen = {}
  for (const name of Object.keys(changes)) {
    save(top, name, 'changed')
    seen[name] = await isNew()
  }
  expect(seen).toEqual(changes)
}

const FILES = { 'docs/lib.zig': 'first', 'src/a.zig': '', '.gitignore': 'dist\n.tool\ncache\n' }

test('any source or configuration of the language in the repository counts', () =>
  expectChanges(commit(scratch(FILES)), 'docs', {
    'src/a.zig': true,
    'src/untracked.zig': true,
    'dist/built.zig': true,
    'src/build.toml': true,
    '.config/a.zig': true,
    '.config/cache/a.zig': false,
    '.tool/a.zig': false,
    'node_modules/p/a.zig': false,
    'src/a.py': false,
    'docs/index.md': false,
  }))

test('with no repository, the root counts, and the configuration above it', () =>
  expectChanges(scratch(FILES), 'docs', { 'docs/a.zig': true, 'build.toml': true, 'src/a.zig': false }))

test('`dependsOn` adds files and folders of any kind', () => {
  const top = scratch(FILES)
  const dependsOn = ['schema.txt', 'node_modules/p'].map((name) => join(top, name))
  const changes = { 'schema.txt': true, 'node_modules/p/.deep/a.txt': true, 'other.txt': false }
  return expectChanges(top, 'docs', changes, { dependsOn })
})

test('a worktree is a repository of its own, even inside another', () => {
  const top = commit(scratch(FILES))
  git(top, 'worktree', 'add', 'tree')
  return expectChanges(top, 'tree/docs', { 'tree/src/a.zig': true, 'src/a.zig': false })
})

test('a submodule and the repository around it count for each other', async () => {
  const top = commit(scratch(FILES))
  git(top, 'submodule', 'add', commit(scratch(FILES)), 'inner')
  await expectChanges(top, 'docs', { 'inner/src/a.zig': true })
  await expectChanges(top, 'inner/docs', { 'inner/src/b.zig': true, 'src/a.zig': true })
})

test('a large repository has one digest with and without git, in any folder, until a file changes', async () => {
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, count) => [`src/${count}.zig`, `${count}`]))
  const top = commit(scratch({ ...FILES, ...many }))
  const [bare, changed, assumed] = [scratch(), scratch(), scratch()]
  for (const copy of [bare, changed, assumed]) {
    cpSync(top, copy, { recursive: true })
    git(copy, 'status')
  }
  git(assumed, 'update-index', '--assume-unchanged', 'src/2.zig')
  save(changed, 'src/1.zig', 'x')
  save(assumed, 'src/2.zig', 'x')
  // Git is not believed about a file that has just been written.
  await delay(2100)
  const { isNew } = counting(join(top, 'docs'))
  const found = [await isNew(), await isNew(join(changed, 'docs')), await isNew(join(assumed, 'docs'))]
  vi.stubEnv('PATH', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect([...found, await isNew(join(bare, 'docs'))]).toEqual([true, true, true, false])
})

test('two roots in one repository do not share answers', async () => {
  const top = commit(scratch({ 'a/lib.zig': 'first', 'b/lib.zig': 'other' }))
  const { isNew } = counting(join(top, 'a'))
  expect([await isNew(), await isNew(join(top, 'b'))]).toEqual([true, true])
})

test.each([
  ['a hover', 1, 'a("./b")', false, {}],
  ['a hover that imports from the repository', 1, 'a("../src/a")', true, {}],
  ['a hover that imports from outside the root', 2, 'a("../src/a")', false, {}],
  ['a check', 2, 'a', true, { diagnostics: 'throw' }],
])('two builds of %s start %i servers', (_, count, code, isRepository, more) => {
  const top = scratch(FILES)
  if (isRepository) commit(top)
  const { hovers, starts } = counting(join(top, 'docs'), more)
  const build = cachedBuild('zig', code, hovers)
  expect([build().status, build().status, starts()]).toEqual([0, 0, count])
})
