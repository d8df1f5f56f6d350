import { spawn } from 'node:child_process'
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CLI, codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { project } from '../../../fixtures/support/projects.js'
import { parse, selectAll, textOf } from '../../../fixtures/support/render.js'

const browse = (folder, ...args) => codenotes(folder, ['.', '--browse', '--out-dir', 'site', ...args])
const read = (folder, name) => readFileSync(join(folder, 'site', name), 'utf8')
const pagesIn = (folder) => filesIn(join(folder, 'site')).filter((name) => name.endsWith('.html'))
const valuesOf = (html, selector, name) => selectAll(selector, parse(html)).map(({ properties }) => properties[name])

function deadLinksIn(folder) {
  return pagesIn(folder).flatMap((page) =>
    valuesOf(read(folder, page), 'a', 'href').filter((href) => {
      const [path, id] = href.split('#').map(decodeURIComponent)
      const target = path ? join(dirname(page), path) : page
      return !existsSync(join(folder, 'site', target)) || (id && !read(folder, target).includes(` id="${id}"`))
    }),
  )
}

/** A server that notes its starts and the texts that it is shown. */
function countingConfig(lang) {
  const log = join(scratch({ log: '' }), 'log')
  const command = [process.execPath, resolve('packages/core/test/counting-server.js'), log]
  const config = join(scratch(), 'options.json')
  writeFileSync(config, JSON.stringify({ hovers: { servers: { [lang]: { command } } }, cache: scratch() }))
  return { config, heard: () => readFileSync(log, 'utf8') }
}

test('a folder becomes a site, less what Git ignores', () => {
  const folder = scratch({
    '.gitignore': '*.log\nbuilt/\n',
    'README.md': '# Front\n\n## Files\n\n[a](src/a%20%231.py#L1) [src](src) [guide](guide.md) ![](logo.png)',
    'guide.md': 'Words',
    'logo.png': Buffer.from([0x89, 0, 0]),
    'built/a.py': 'a = 1',
    'debug.log': 'x',
    'src/.gitignore': '!kept.log',
    'src/a #1.py': 'a = 1\n',
    'src/data.bin': Buffer.alloc(9),
    'src/index.html': '<p>Source</p>',
    'src/kept.log': 'x',
  })
  const { status, stderr } = browse(folder)
  expect([status, stderr]).toEqual([0, '5 files written, 1 copied, 1 binary file passed over\n'])
  expect(pagesIn(folder)).toEqual([
    'guide.html',
    'index.html',
    'src/a #1.py.html',
    'src/index.html',
    'src/index.html.html',
    'src/kept.log.html',
  ])
  const front = read(folder, 'index.html')
  const ids = valuesOf(front, '[id]', 'id')
  expect([front.includes('<title>Front'), ids, deadLinksIn(folder)]).toEqual([true, [...new Set(ids)], []])
})

test('a page is no larger in a folder of many more files', () => {
  const [few, many] = [40, 200].map((length) => {
    const folder = scratch(Object.fromEntries(Array.from({ length }, (_, index) => [`${100 + index}.txt`, 'x'])))
    browse(folder)
    expect(valuesOf(read(folder, 'index.html'), '#browse-files a', 'href')).toHaveLength(length)
    return read(folder, '100.txt.html').length
  })
  expect(many - few).toBeLessThan(10)
})

test('a bad file stops no other, and leaves no dead link', () => {
  const folder = scratch({
    'a.py': 'x = 1  # @1\n@1{match: "y", content: "n"}\n',
    'b.txt': `${'text\n'.repeat(1000)}${'\0'.repeat(1000)}`,
    'c.py': 'x = 1\n',
  })
  const { status, stderr } = browse(folder)
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.py:2:\d+: error/)])
  expect([pagesIn(folder).length, deadLinksIn(folder)]).toEqual([4, []])
})

test('a file that is too large is left out, with a warning', () => {
  const folder = scratch({ 'a.txt': 'x', 'data.csv': Buffer.alloc(50_000_000, '1,2\n') })
  const { status, stderr } = browse(folder)
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^data\.csv.*warning.*block-too-large/)])
  expect([pagesIn(folder), deadLinksIn(folder)]).toEqual([['a.txt.html', 'index.html'], []])
})

test('a PDF that starts as plain text gets no page, and is attached', () => {
  const pdf = `%PDF-1.6\n${'1 0 obj\n'.repeat(3000)}\0`
  const folder = scratch({ 'README.md': '[paper](a.pdf)', 'a.pdf': pdf })
  expect(browse(folder).stderr).toBe('1 file written, 1 binary file passed over\n')
  expect([pagesIn(folder), read(folder, 'a.pdf')]).toEqual([['index.html'], pdf])
})

test('a missing server gets one warning, and plain pages', () => {
  const folder = scratch({
    '.options.json': '{"hovers": {"servers": {"py": {"command": ["no-such-server"]}}}}',
    'a.py': 'a = 1\n',
    'b.py': 'b = 1\n',
  })
  const { status, stderr } = browse(folder, '--hovers', '--config', '.options.json')
  expect([status, stderr.match(/no-such-server/g).length]).toEqual([0, 1])
  expect(read(folder, 'b.py.html')).toContain('id="L1"')
})

test('names lead across pages with --hovers only, also to a line above a `---cut---`', () => {
  const folder = project({
    'app/main.ts': "import { one } from '../lib/one'\nimport { two } from '../lib/two'\n",
    'lib/one.ts': 'const a = 1 // @1\n// @1{content: "n"}\nexport const one = a\n',
    'lib/two.ts': 'export const two = 2\n// ---cut---\ntwo\n',
  })
  browse(folder)
  expect(read(folder, 'app/main.ts.html')).not.toContain('data-hover')
  expect(browse(folder, '--hovers').status).toBe(0)
  const links = ['app/main', 'lib/one', 'lib/two'].map((name) =>
    valuesOf(read(folder, `${name}.ts.html`), '[data-definition]', 'dataDefinition'),
  )
  expect(links).toEqual([
    ['../lib/one.ts.html#L3', '../lib/one.ts.html#L1', '../lib/two.ts.html#L1', '../lib/two.ts.html#L1'],
    ['#L1'],
    ['#L1'],
  ])
  expect(selectAll('#L3', parse(read(folder, 'lib/one.ts.html'))).map(textOf)).toEqual(['export const one = a'])
  expect(pagesIn(folder).filter((page) => read(folder, page).includes(folder))).toEqual([])
})

test('a source shows every line, whatever its comments look like to other tools', () => {
  const lines = [
    '// @noErrors',
    '// @errors: 2322',
    '// @filename: b.ts',
    '// @showEmit',
    '// #region one',
    'const a = 1 // [!code --]',
    '//    ^?',
    '// ---cut---',
    '// [!code focus]',
    '// highlight-next-line',
    '// highlight-end',
    '// ---cut-start---',
    '// #endregion',
    '// ---cut-after---',
    'export { a }',
  ]
  const folder = project({ 'a.ts': `${lines.join('\n')}\n`, '.options.json': '{"notations": true}' })
  expect(browse(folder, '--hovers', '--config', '.options.json').stderr).toBe('1 file written\n')
  expect(selectAll('.line[id]', parse(read(folder, 'a.ts.html'))).map(textOf)).toEqual(lines)
})

test('a site inside the project leaves the cache valid', () => {
  const folder = scratch({ 'a.js': 'a\n', 'lib.zig': 'answer' })
  const { config, heard } = countingConfig('js')
  browse(folder, '--config', config)
  browse(folder, '--config', config)
  expect(heard()).toBe('start\nopen\n')
})

test('a server that one file has spoiled is started anew for the next', () => {
  const folder = scratch({ 'a.py': 'spoil\n', 'b.py': 'b\n', 'lib.zig': 'answer' })
  const { config, heard } = countingConfig('py')
  expect(browse(folder, '--config', config).stderr).toBe('3 files written\n')
  expect(heard()).toBe('start\nopen\nopen\nstart\nopen\n')
})

test("the rules at a repository's top count in a folder below it, and those above the repository do not", () => {
  const folder = scratch({
    '.gitignore': 'kept.txt',
    'repository/.git/HEAD': '',
    'repository/.gitignore': 'private.txt',
    'repository/docs/src/kept.txt': 'a',
    'repository/docs/src/private.txt': 'a',
  })
  codenotes(folder, ['repository/docs/src', '--browse', '--out-dir', 'site'])
  expect(pagesIn(folder)).toEqual(['index.html', 'kept.txt.html'])
})

test('--watch follows the README, the tree and .gitignore', async () => {
  const folder = scratch({ 'README.md': 'First', 'src/a.txt': 'a', 'docs/b.txt': 'b' })
  const child = spawn(process.execPath, [CLI, 'src', 'docs', '--browse', '--out-dir', 'site', '--watch'], {
    cwd: folder,
  })
  onTestFinished(() => child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => {
    log += chunk
  })
  const until = (look) => expect.poll(look, { timeout: 30_000 })
  await until(() => log).toContain('Watching')
  const untouched = statSync(join(folder, 'site/src/a.txt.html')).ino
  writeFileSync(join(folder, 'README.md'), 'Second')
  await until(() => read(folder, 'index.html')).toContain('Second')
  expect(statSync(join(folder, 'site/src/a.txt.html')).ino).toBe(untouched)
  const listsNew = () => until(() => read(folder, 'src/a.txt.html').includes('new.txt'))
  writeFileSync(join(folder, 'src/new.txt'), 'new')
  await listsNew().toBe(true)
  writeFileSync(join(folder, 'src/.gitignore'), 'new.txt')
  await listsNew().toBe(false)
  rmSync(join(folder, 'src/.gitignore'))
  await listsNew().toBe(true)
})
