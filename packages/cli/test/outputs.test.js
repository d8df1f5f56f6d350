// An output overwrites neither an input nor another output.
import { spawnSync } from 'node:child_process'
import { closeSync, linkSync, mkdirSync, openSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { CLI, codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { parse, selectAll } from '../../../fixtures/support/render.js'

const PAGE = '<pre><code class="language-js">mine()</code></pre>\n'
const read = (...path) => readFileSync(join(...path), 'utf8')
const linesOf = (stderr) => stderr.trimEnd().split('\n')

describe('an input is left as it was', () => {
  test.each(['./a.html', 'soft', 'hard'])('when -o names it as %s', (output) => {
    const folder = scratch({ 'a.html': PAGE })
    symlinkSync('a.html', join(folder, 'soft'))
    linkSync(join(folder, 'a.html'), join(folder, 'hard'))
    const { status, stderr } = codenotes(folder, ['a.html', '-o', output])
    expect([status, stderr, read(folder, 'a.html')]).toEqual([
      2,
      expect.stringContaining(`${output} is the input, and would be overwritten.`),
      PAGE,
    ])
  })

  test('when -o names the file on standard input', () => {
    const cwd = scratch({ 'a.py': 'a = 1\n' })
    const input = openSync(join(cwd, 'a.py'), 'r')
    onTestFinished(() => closeSync(input))
    const { status, stderr } = spawnSync(process.execPath, [CLI, '-', '-o', 'a.py'], { cwd, stdio: [input] })
    expect([status, String(stderr), read(cwd, 'a.py')]).toEqual([
      2,
      expect.stringContaining('a.py is the input, and would be overwritten.'),
      'a = 1\n',
    ])
  })

  test.each(['docs', 'docs/../docs/', 'link'])('when --out-dir names its folder as %s', (outDir) => {
    const folder = scratch({ 'docs/a.html': PAGE })
    symlinkSync('docs', join(folder, 'link'))
    const { status, stderr } = codenotes(folder, ['docs', '--out-dir', outDir])
    expect([status, stderr, read(folder, 'docs/a.html'), filesIn(join(folder, 'docs'))]).toEqual([
      2,
      expect.stringContaining('--out-dir is one of the inputs'),
      PAGE,
      ['a.html'],
    ])
  })

  test("when it has the name of its own page or of another's, and the rest are written", () => {
    const folder = scratch({ 'a.md': 'Words', 'a.html': PAGE, 'b.txt': 'b' })
    const { status, stderr } = codenotes(folder, ['a.md', 'a.html', 'b.txt', '--out-dir', '.'])
    expect([status, read(folder, 'a.html'), ...linesOf(stderr)]).toEqual([
      1,
      PAGE,
      'a.md: error: its output a.html is an input, and would be overwritten',
      'a.html: error: its output a.html is an input, and would be overwritten',
      '1 file written, 2 failed',
    ])
    expect(filesIn(folder)).toEqual(['a.html', 'a.md', 'b.txt', 'b.txt.html', 'codenotes.css', 'codenotes.js'])
  })

  test.each([
    ['a.txt.html', symlinkSync, 'a.txt: error: its output out/a.txt.html is an input, and would be overwritten'],
    ['a.txt.html', linkSync, 'a.txt: error: its output out/a.txt.html is an input, and would be overwritten'],
    ['codenotes.js', symlinkSync, 'out/codenotes.js: error: cannot write it: it is an input'],
  ])('when %s in --out-dir is a link to it (%o)', (name, link, error) => {
    const folder = scratch({ 'a.txt': 'mine' })
    mkdirSync(join(folder, 'out'))
    link(join(folder, 'a.txt'), join(folder, 'out', name))
    const { status, stderr } = codenotes(folder, ['a.txt', '--out-dir', 'out'])
    expect([status, linesOf(stderr)[0], read(folder, 'a.txt')]).toEqual([1, error, 'mine'])
  })

  test.each([
    ['the stylesheet', 'codenotes.css', []],
    ["a site's script", 'codenotes-browse.js', ['--browse']],
    ["a folder's page", 'index.html', ['--browse']],
  ])('when it has the name of %s', (_, name, flags) => {
    const folder = scratch({ [name]: 'mine' })
    const { status, stderr } = codenotes(folder, [name, '--out-dir', '.', ...flags])
    expect([status, linesOf(stderr)[0], read(folder, name)]).toEqual([
      1,
      `${name}: error: cannot write it: it is an input`,
      'mine',
    ])
  })
})

describe('a file that the build reads is left as it was', () => {
  const including = (name) => `\`\`\`html file=${name}\n\`\`\`\n`

  test.each([
    ['its own document includes it', 'out/a.html', { 'docs/a.md': including('../out/a.html') }, []],
    ['a later document includes it', 'out/a.html', { 'docs/a.md': 'a', 'docs/z.md': including('../out/a.html') }, []],
    ['it has the name of an asset', 'out/codenotes.js', { 'docs/a.md': including('../out/codenotes.js') }, []],
    [
      "it has the name of a folder's page",
      'out/index.html',
      { 'docs/a.md': including('../out/index.html') },
      ['--browse'],
    ],
    [
      'a site refuses to include it',
      'out/a.html',
      { '.gitignore': 'out', 'docs/a.md': including('../out/a.html') },
      ['--browse'],
    ],
  ])('when %s', (_, name, files, flags) => {
    const folder = scratch({ [name]: 'mine', ...files })
    const { status, stderr } = codenotes(folder, ['docs', '--include', '.', '--out-dir', 'out', ...flags])
    expect([status, stderr, read(folder, name)]).toEqual([
      1,
      expect.stringContaining('it is included by docs/'),
      'mine',
    ])
  })

  test.each([
    [['-o', 'b.json'], 'it is included by a.md'],
    [['-o', 'link'], 'it is included by a.md'],
    [['-o', 'c.json', '--config', 'c.json'], 'it is the configuration'],
    [['--baseline', 'b.json', '--update-baseline'], 'it is included by a.md'],
  ])('with %j', (flags, reason) => {
    const folder = scratch({ 'a.md': including('b.json'), 'b.json': 'mine', 'c.json': '{}' })
    symlinkSync('b.json', join(folder, 'link'))
    const { status, stderr } = codenotes(folder, ['a.md', '--include', '.', ...flags])
    expect([status, stderr, read(folder, 'b.json'), read(folder, 'c.json')]).toEqual([
      1,
      expect.stringContaining(reason),
      'mine',
      '{}',
    ])
  })

  test('but an old page that nothing includes is replaced', () => {
    const folder = scratch({ 'docs/a.md': 'New', 'out/a.html': 'old' })
    const { stderr } = codenotes(folder, ['docs', '--include', '.', '--out-dir', 'out'])
    expect([stderr, read(folder, 'out/a.html')]).toEqual(['1 file written\n', expect.stringContaining('New')])
  })
})

test('an --out-dir inside an input is not read on the next run', () => {
  const folder = scratch({ 'a.txt': 'a' })
  const run = () => [codenotes(folder, ['.', '--out-dir', 'out']).status, filesIn(join(folder, 'out'))]
  const expected = [0, ['a.txt.html', 'codenotes.css', 'codenotes.js']]
  expect([run(), run()]).toEqual([expected, expected])
})

describe('two files that would have one page', () => {
  /** Each file's text is its own name, which `sourceOf` finds again in a page. */
  const folderOf = (names) => scratch(Object.fromEntries(names.map((name) => [name, `FROM:${name}:`])))
  const sourceOf = (...path) => /FROM:([^:]+):/.exec(read(...path).replace(/<[^>]*>/g, ''))?.[1]

  test.each([
    ['a.html', 'a.md', 'a.html'],
    ['a.markdown', 'a.md', 'a.html'],
    ['a.txt', 'a.txt.md', 'a.txt.html'],
  ])('under --out-dir, %s keeps it and %s fails', (first, second, page) => {
    const folder = folderOf([first, second])
    const { status, stderr } = codenotes(folder, ['.', '--out-dir', 'out'])
    expect([status, sourceOf(folder, 'out', page), ...linesOf(stderr)]).toEqual([
      1,
      first,
      `${second}: error: its output out/${page} is also that of ${first}. Rename one of them`,
      '1 file written, 1 failed',
    ])
  })

  test.each([
    [{ 'a.html': 'a.markdown', 'a.md.html': 'a.md' }],
    [{ 'a.txt.html': 'a.txt', 'a.txt.md.html': 'a.txt.md' }],
    [{ 'a.html': 'a', 'a.md.html': 'a.md', 'a.md.md.html': 'a.md.md' }],
    [{ 'index.html': 'README.md', 'README.html': 'README', 'index.md.html': 'index.md' }],
    [{ 'index_.html': 'index', 'index__.html': 'index_' }],
    [{ 'sub/index_.html': 'sub/index' }],
    // Some disks ignore letter case.
    [{ 'A.html': 'A.markdown', 'a.md.html': 'a.md' }],
    [{ 'B.html': 'B.md', 'b_.html': 'b' }],
    [{ 'Sub/INDEX_.html': 'Sub/INDEX' }],
    [{ 'Sub/a.html': 'Sub/a', 'sub_/a.html': 'sub/a' }],
    // A folder keeps its name, unless that is one of ours.
    [{ 'a.py.html/b.html': 'a.py.html/b', 'a.py_.html': 'a.py' }],
    [{ 'a.html/b.html': 'a.html/b', 'a.md.html': 'a.md' }],
    [{ 'index.html_/a.html': 'index.html/a', 'sub/index.html_/a.html': 'sub/index.html/a' }],
    [{ 'codenotes-index_/a.html': 'codenotes-index/a', 'codenotes.js_/a.html': 'codenotes.js/a' }],
  ])('under --browse, each gets its own: %j', (pages) => {
    const folder = folderOf(Object.values(pages))
    const { status, stderr } = codenotes(folder, ['.', '--browse', '--out-dir', 'out'])
    const written = filesIn(join(folder, 'out')).filter((name) => name.endsWith('.html'))
    const found = written.map((name) => [name, sourceOf(folder, 'out', name)]).filter(([, source]) => source)
    expect([status, Object.fromEntries(found)], stderr).toEqual([0, pages])
  })

  test('under --browse, a picture gives way to a folder and to another picture', () => {
    const folder = folderOf(['A.svg/b', 'a.svg', 'C.svg', 'c.svg'])
    codenotes(folder, ['.', '--browse', '--out-dir', 'out'])
    expect(['A.svg/b.html', 'a_.svg', 'C.svg', 'c_.svg'].map((name) => sourceOf(folder, 'out', name))).toEqual([
      'A.svg/b',
      'a.svg',
      'C.svg',
      'c.svg',
    ])
  })

  test('under --out-dir, a page fails that has the name of a folder, or is one file with another', () => {
    const folder = folderOf(['in/a.md', 'in/a.html/b', 'in/c', 'in/d'])
    mkdirSync(join(folder, 'out'))
    symlinkSync('c.html', join(folder, 'out/d.html'))
    const { status, stderr } = codenotes(folder, ['in', '--out-dir', 'out'])
    expect([status, sourceOf(folder, 'out/c.html'), ...linesOf(stderr)]).toEqual([
      1,
      'in/c',
      'in/a.md: error: its output out/a.html is also a folder. Rename one of them',
      'in/d: error: cannot write out/d.html: it is the same file as out/c.html, which this build has written',
      '2 files written, 2 failed',
    ])
  })

  test('under --browse, links follow the names that were given', () => {
    const folder = scratch({
      'README.md': '[1](a.md) [2](a.markdown) [3](index)',
      'a.md': '',
      'a.markdown': '',
      index: '',
    })
    codenotes(folder, ['.', '--browse', '--out-dir', 'out'])
    const links = selectAll('main p a', parse(read(folder, 'out/index.html')))
    expect(links.map(({ properties }) => properties.href)).toEqual(['a.md.html', 'a.html', 'index_.html'])
  })
})
