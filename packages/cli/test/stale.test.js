// What a site's inputs no longer make is deleted, and nothing else.
import { spawn } from 'node:child_process'
import { cpSync, existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CLI, codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { commit, save } from '../../../fixtures/support/repository.js'
import { digestOf, RECORD } from '../src/stale/record.ts'

const PICTURE = Buffer.from([0x89, 0, 0])
const browse = (folder, ...args) =>
  codenotes(folder, [...(args.length > 0 ? args : ['.']), '--browse', '--out-dir', 'site'])
const siteOf = (folder) => filesIn(join(folder, 'site')).filter((name) => !name.startsWith('codenotes'))
const read = (folder, name) => readFileSync(join(folder, 'site', name), 'utf8')
const allOf = (folder) => Object.fromEntries(filesIn(join(folder, 'site')).map((name) => [name, read(folder, name)]))
const until = (look) => expect.poll(look, { timeout: 30_000 })
const remove = (folder, name) => rmSync(join(folder, name), { recursive: true })

test('after files have gone, moved or become private, the site is that of a first build', () => {
  const folder = scratch({
    'a.txt': 'a',
    'README.txt': 'r',
    'README.md': 'r',
    'gone/deep/b.txt': 'b',
    'gone/b.png': PICTURE,
    'hidden.md': '# Hidden',
    'c.txt': 'c',
  })
  browse(folder)
  for (const name of ['gone', 'README.md']) remove(folder, name)
  save(folder, '.gitignore', 'hidden.md')
  save(folder, 'c.txt', Buffer.alloc(9))
  const before = allOf(folder)
  browse(folder, '.', '--check')
  expect(allOf(folder)).toEqual(before)
  expect([browse(folder).status, siteOf(folder), existsSync(join(folder, 'site/gone'))]).toEqual([
    0,
    ['a.txt.html', 'index.html'],
    false,
  ])
  const second = allOf(folder)
  remove(folder, 'site')
  browse(folder)
  expect(second).toEqual(allOf(folder))
  expect(second[RECORD]).not.toMatch(/hidden|codenotes-\w{6}\//)
})

test("the user's files stay, also one that has taken a page's place", () => {
  const folder = scratch({ 'a.txt': 'a', 'sub/b.txt': 'b', 'sub/c.txt': 'c' })
  browse(folder)
  for (const name of ['CNAME', 'sub/b.txt.html']) save(folder, `site/${name}`, 'mine')
  remove(folder, 'sub')
  browse(folder)
  expect(siteOf(folder)).toEqual(['CNAME', 'a.txt.html', 'index.html', 'sub/b.txt.html'])
})

test('the output of other inputs stays until they are built', () => {
  const folder = scratch({ 'one/src/a.txt': 'a', 'one/src/b.txt': 'b', 'two/src/c.txt': 'c' })
  browse(folder, 'one/src')
  remove(folder, 'one/src/b.txt')
  browse(folder, 'two/src')
  browse(folder, join(commit(scratch({ 'd.txt': 'd' }))))
  expect(siteOf(folder)).toEqual(['a.txt.html', 'b.txt.html', 'c.txt.html', 'd.txt.html', 'index.html'])
  browse(folder, 'one')
  expect(siteOf(folder)).toEqual(['c.txt.html', 'd.txt.html', 'index.html', 'src/a.txt.html', 'src/index.html'])
})

test('a new title, or a new name of the folder, does not keep a page', () => {
  const parent = scratch({ 'old/a.txt': 'a', 'old/b.txt': 'b', 'old/c.txt': 'c' })
  browse(join(parent, 'old'))
  const folder = join(parent, 'new')
  renameSync(join(parent, 'old'), folder)
  remove(folder, 'b.txt')
  browse(folder)
  expect(siteOf(folder)).toEqual(['a.txt.html', 'c.txt.html', 'index.html'])
  save(folder, '.gitignore', 'c.txt')
  browse(folder, '.', '--title', 'T')
  expect(siteOf(folder)).toEqual(['a.txt.html', 'index.html'])
})

test('a folder outside the project keeps the pages of another name, and says so', () => {
  const folder = scratch({ 'one/a.txt': 'a', 'two/b.txt': 'b' })
  const build = (name) => codenotes(join(folder, name), ['.', '--browse', '--strict', '--out-dir', '../site'])
  build('one')
  expect(build('two')).toMatchObject({ status: 0, stderr: expect.stringMatching(/1 page .* a\.txt\.html.*other-site/) })
  expect(siteOf(folder)).toEqual(['a.txt.html', 'b.txt.html', 'index.html'])
})

test("a file that a shell's * no longer names loses its page, but not to a run of other inputs", () => {
  const folder = scratch({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c', 'd.txt': 'd' })
  browse(folder, 'a.txt', 'b.txt', 'c.txt')
  remove(folder, 'b.txt')
  browse(folder, 'd.txt')
  browse(folder, 'a.txt')
  expect(siteOf(folder)).toEqual(['a.txt.html', 'b.txt.html', 'c.txt.html', 'd.txt.html', 'index.html'])
  browse(folder, 'a.txt', 'c.txt')
  expect(siteOf(folder)).toEqual(['a.txt.html', 'c.txt.html', 'd.txt.html', 'index.html'])
  expect(Object.values(allOf(folder)).join()).not.toContain('b.txt')
})

test("a shell's * may name the site of an earlier build, but no other output folder", () => {
  const folder = scratch({ 'a.txt': 'a', 'b.txt': 'b', 'site/mine.txt': 'mine' })
  expect(browse(folder, 'a.txt', 'b.txt', 'site').status).toBe(2)
  browse(folder, 'a.txt', 'b.txt')
  remove(folder, 'b.txt')
  expect(browse(folder, 'site').status).toBe(2)
  expect([browse(folder, 'a.txt', 'site').status, siteOf(folder)]).toEqual([
    0,
    ['a.txt.html', 'index.html', 'mine.txt'],
  ])
})

test("the site that a shell's * names moves no page, and is refused along with what it holds", () => {
  const folder = scratch({ 'src/README.md': '# Front', 'src/a.txt': 'a' })
  browse(folder, 'src')
  const first = allOf(folder)
  expect([browse(folder, 'site', 'src').status, allOf(folder)]).toEqual([0, first])
  expect([browse(folder, 'site', 'site/index.html', 'src').status, allOf(folder)]).toEqual([2, first])
})

test('what a build wrote before it was stopped is deleted too', () => {
  const stop = `import { existsSync } from 'node:fs'
    export default { transformers: [{ root() { if (existsSync('site/a.txt.html')) process.exit(130) } }] }`
  const later = Array.from({ length: 40 }, (_, index) => [`z/${index}.js`, `z = ${index}`])
  const folder = scratch({ 'a.txt': 'MADEUP', 'b.txt': 'b', '.stop.mjs': stop, ...Object.fromEntries(later) })
  expect([browse(folder, '.', '--config', '.stop.mjs').status, siteOf(folder)[0]]).toEqual([130, 'a.txt.html'])
  save(folder, '.gitignore', 'a.txt\nz')
  browse(folder)
  const second = allOf(folder)
  remove(folder, 'site')
  browse(folder)
  expect(second).toEqual(allOf(folder))
})

test('an earlier site among the inputs is passed over, but for the files that it did not write', () => {
  const folder = scratch({ 'a.txt': 'a', 'sub/b.txt': 'MADEUP', 'old/mine.txt': 'mine' })
  codenotes(folder, ['.', '--browse', '--out-dir', 'old'])
  save(folder, '.gitignore', '/sub')
  browse(folder)
  expect(siteOf(folder)).toEqual(['a.txt.html', 'index.html', 'old/index.html', 'old/mine.txt.html'])
})

test('a file gives way to a folder, and a folder to a file', () => {
  const folder = scratch({ 'a.txt': 'a' })
  browse(folder)
  remove(folder, 'a.txt')
  save(folder, 'a.txt.html/b.txt', 'b')
  expect([browse(folder).status, siteOf(folder)]).toEqual([
    0,
    ['a.txt.html/b.txt.html', 'a.txt.html/index.html', 'index.html'],
  ])
  remove(folder, 'a.txt.html')
  save(folder, 'a.txt', 'a')
  expect([browse(folder).status, siteOf(folder)]).toEqual([0, ['a.txt.html', 'index.html']])
})

test('a stale page that a fence includes stays', () => {
  const folder = scratch({ 'a.txt': 'a' })
  browse(folder)
  remove(folder, 'a.txt')
  save(folder, 'b.md', '```html file=site/a.txt.html\n```\n')
  browse(folder, '.', '--include', '.')
  expect(siteOf(folder)).toContain('a.txt.html')
})

test('an edited or damaged record deletes nothing of the user', () => {
  const folder = scratch({ 'src/a.txt': 'a', 'mine/b.txt': 'mine', 'site/CNAME': 'mine' })
  symlinkSync('../mine', join(folder, 'site/folder'))
  symlinkSync('../mine/b.txt', join(folder, 'site/file'))
  browse(folder, 'src')
  const build = JSON.parse(read(folder, RECORD))
  const names = ['../mine/b.txt', join(folder, 'mine/b.txt'), 'folder/b.txt', 'file', '', '\0']
  const files = [...names.map((name) => [name, digestOf(name, 'mine')]), ['CNAME', build.files[0][1]]]
  for (const text of [JSON.stringify({ ...build, files }), '{"files": [[', 'null', '{}']) {
    save(folder, `site/${RECORD}`, text)
    expect([browse(folder, 'src').status, read(folder, 'CNAME'), read(folder, 'file')]).toEqual([0, 'mine', 'mine'])
  }
})

test('a site with no record loses the pages and copies of what is now left out', () => {
  const page = (...names) =>
    `<!doctype html>\n<html lang="en">\n<head>\n<script src="codenotes-browse.js" defer></script>\n</head>\n<body>\n<header class="browse-header"><nav aria-label="Path">${names.map((name) => `<a href="x">${name}</a>`).join(' / ')}</nav></header>\n<main></main>\n<nav></nav>\n</body>\n</html>\n`
  const folder = scratch({
    ...Object.fromEntries(
      ['a.txt', 'prod.env', 'local/b&c.md', 'local/d.txt', 'local/e.txt', 'local/f.png', 'local/g.png'].map((name) => [
        name,
        'x',
      ]),
    ),
    '.gitignore': 'local',
    'site/codenotes-browse.css': '',
    'site/prod.env.html': page('T', 'prod.env'),
    'site/local/index.html': page('T', 'local'),
    'site/local/b&c.html': page('T', 'local', 'b&#x26;c.md'),
    'site/local/f.png': 'x',
    'site/local/g.png': 'mine',
    'site/local/d.txt.html': 'mine',
    'site/local/e.txt.html': page('Other', 'local', 'e.txt'),
    'site/copy.html': page('T', 'prod.env'),
  })
  browse(folder, '.', '--title', 'T')
  expect(siteOf(folder)).toEqual([
    'a.txt.html',
    'copy.html',
    'index.html',
    'local/d.txt.html',
    'local/e.txt.html',
    'local/g.png',
  ])
})

test('the record is the same wherever the project lies', () => {
  const first = commit(scratch({ 'src/a.txt': 'a' }))
  const second = join(scratch(), 'p')
  cpSync(first, second, { recursive: true })
  for (const folder of [first, second]) browse(folder, join(folder, 'src'), '--title', 'T')
  expect(read(first, RECORD)).toBe(read(second, RECORD))
})

test('an attachment and the index lose what the inputs no longer make', () => {
  const files = {
    'README.md': '![](.github/a.png) [b](b.pdf)',
    '.github/a.png': PICTURE,
    'b.pdf': PICTURE,
    'docs/c.md': '# MADEUP',
  }
  const folder = commit(scratch(files))
  browse(folder, 'README.md', 'docs')
  expect(siteOf(folder)).toEqual(['.github/a.png', 'b.pdf', 'docs/c.html', 'docs/index.html', 'index.html'])
  save(folder, 'README.md', '[b](b.pdf)')
  save(folder, '.gitignore', 'b.pdf\nc.md')
  browse(folder, 'README.md', 'docs')
  expect(siteOf(folder)).toEqual(['index.html'])
  expect(Object.values(allOf(folder)).join()).not.toMatch(/MADEUP|c\.md/)
})

async function watching(folder, ...inputs) {
  const child = spawn(process.execPath, [CLI, ...inputs, '--browse', '--out-dir', 'site', '--watch'], { cwd: folder })
  onTestFinished(() => child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => {
    log += chunk
  })
  await until(() => log).toContain('Watching')
  return () => log
}

test('--watch deletes too, and follows the exclusions of git', async () => {
  const folder = commit(scratch({ 'src/a.txt': 'a', 'src/b.txt': 'b', 'src/c.txt': 'c' }))
  const log = await watching(folder, 'src')
  save(folder, 'src/a.txt', 'changed')
  await until(log).toContain('1 file written')
  expect(siteOf(folder)).toEqual(['a.txt.html', 'b.txt.html', 'c.txt.html', 'index.html'])
  renameSync(join(folder, 'src/b.txt'), join(folder, 'b.txt'))
  await until(() => siteOf(folder)).toEqual(['a.txt.html', 'c.txt.html', 'index.html'])
  save(folder, '.git/info/exclude', '*.txt')
  await until(() => siteOf(folder)).toEqual(['index.html'])
})

test('--watch follows an attachment, and a folder that is no longer ignored', async () => {
  const files = {
    'a.md': '![](.github/a.svg)',
    'b.md': 'b',
    '.github/a.svg': 'old',
    '.gitignore': 'site\nlocal',
    'local/c.txt': 'c',
  }
  const folder = commit(scratch(files))
  await watching(folder, '.')
  save(folder, '.github/a.svg', 'new')
  await until(() => read(folder, '.github/a.svg')).toBe('new')
  save(folder, 'a.md', 'Words')
  await until(() => siteOf(folder)).toEqual(['a.html', 'b.html', 'index.html'])
  save(folder, '.gitignore', 'site')
  await until(() => siteOf(folder)).toContain('local/index.html')
  save(folder, 'local/c.txt', 'CHANGED')
  await until(() => read(folder, 'local/c.txt.html')).toContain('CHANGED')
})
