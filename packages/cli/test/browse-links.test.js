// What a site makes of Markdown: its links, its alerts, and the manual.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { parse, selectAll, textOf } from '../../../fixtures/support/render.js'

const PICTURE = Buffer.from([0x89, 0, 0])
const browse = (folder, ...args) => codenotes(folder, [...args, '--browse', '--out-dir', 'site'])
const all = (folder, page, selector) => selectAll(selector, parse(readFileSync(join(folder, 'site', page), 'utf8')))
const valuesOf = (elements, name) => elements.map(({ properties }) => properties[name])

function repository(files) {
  const folder = scratch(files)
  for (const args of [['init'], ['add', '.']]) execFileSync('git', args, { cwd: folder, stdio: 'ignore' })
  return folder
}

test("a README's links and pictures work as on GitHub", () => {
  const folder = repository({
    'README.md': '[guide](docs/guide.md)',
    'docs/guide.md': [
      '[a](/src/a.txt#L2) [top](/) [paper](../paper.pdf#page=2) [page](guide.html#part) [far](//example.com/a)',
      '![](/.github/logo.png) <picture><source srcset="../art/a.png 1x, /art/b%20c.png 2x"></picture>',
      '## Part',
    ].join('\n\n'),
    'src/a.txt': 'a\nb\n',
    'paper.pdf': '%PDF-1.4\n',
    '.github/logo.png': PICTURE,
    '.github/other.png': PICTURE,
    'art/a.png': PICTURE,
    'art/b c.png': PICTURE,
  })
  expect(browse(folder, 'docs', 'src', '--strict').status).toBe(0)
  const found = (selector) => all(folder, 'docs/guide.html', `main ${selector}`)
  expect(valuesOf(found('p > a'), 'href')).toEqual([
    '../src/a.txt.html#L2',
    '../index.html',
    '../paper.pdf#page=2',
    'guide.html#part',
    '//example.com/a',
  ])
  expect(valuesOf(found('source'), 'srcSet')).toEqual(['../art/a.png 1x, ../art/b%20c.png 2x'])
  const [logo] = valuesOf(found('img'), 'src')
  const paths = [join('docs', logo), 'paper.pdf', 'art/a.png', 'art/b c.png', '.github/other.png']
  expect(paths.map((path) => existsSync(join(folder, 'site', path)))).toEqual([true, true, true, true, false])
})

test('a dead link is a warning at its place, and is left as it was written', () => {
  const folder = repository({
    '.gitignore': 'local.*',
    'README.md': [
      '[a](src/gone.py) [b](#nowhere) [c](src/a.py#L9) [d](LICENSE) ![e](local.png) [f](../up.md)',
      '[fine](#Caf%C3%A9) [loose](#user-content-CAFÉ) [too](src/a.py#L1-L2) [also](#) [note](#block-1) <a name="Café"></a> [mail](mailto:a@example.com)',
      '```js id=block\nx // @1{markdown: "[g](lost.md)"}\n```',
    ].join('\n\n'),
    'src/a.py': 'a = 1  # @1{markdown: "[b](b.py) [h](c.py)"}\n',
    'src/b.py': 'b = 1\n',
    LICENSE: 'Text',
    'local.png': PICTURE,
  })
  const { status, stderr } = browse(folder, 'README.md', 'src')
  const dead = [...stderr.matchAll(/^(\S+): warning: The \w+ `(.*)` is dead.*\[dead-link\]$/gm)]
  expect([status, dead.map(([, place, href]) => `${place} ${href}`)]).toEqual([
    0,
    [
      'README.md:1:1 src/gone.py',
      'README.md:1:18 #nowhere',
      'README.md:1:32 src/a.py#L9',
      'README.md:1:49 LICENSE',
      'README.md:1:62 local.png',
      'README.md:1:78 ../up.md',
      'README.md lost.md',
      'src/a.py c.py',
    ],
  ])
  expect(valuesOf(all(folder, 'src/a.py.html', '[data-note-body] a'), 'href')).toEqual(['b.py.html', 'c.py'])
  expect(existsSync(join(folder, 'site/local.png'))).toBe(false)
  expect(codenotes(folder, ['README.md', 'src', '--browse', '--check', '--strict']).status).toBe(1)
})

test.each([
  ['> [!NOTE]\n> Words', 'note', ['Note', 'Words']],
  ['> [!warning]  \n> **Words**', 'warning', ['Warning', 'Words']],
  ['> [!TIP]\n>\n> Words', 'tip', ['Tip', 'Words']],
  ['> [!CAUTION]\n> `Words`', 'caution', ['Caution', 'Words']],
  ['> [!NOTE] Words', undefined, ['[!NOTE] Words']],
  ['> [!NOTE] *Words*', undefined, ['[!NOTE] Words']],
  ['> \\[!NOTE]\n> Words', undefined, ['[!NOTE]\nWords']],
  ['> [!OTHER]\n> Words', undefined, ['[!OTHER]\nWords']],
])('the quote %j is the alert %s', (markdown, kind, paragraphs) => {
  const tree = parse(codenotes(scratch({ 'a.md': markdown }), ['a.md', '--fragment']).stdout)
  expect(valuesOf(selectAll('blockquote', tree), 'dataAlert')).toEqual([kind])
  expect(selectAll('blockquote > p', tree).map(textOf)).toEqual(paragraphs)
})

test('Markdown pages are a manual, in the order of the links to them', () => {
  const folder = scratch({
    'README.md':
      '# Front\n\nSee [a part](docs/a.md#more) later.\n\n[z](docs/z.md) [m](more/) [a](docs/a.md) [code](a.py)',
    'docs/a.md': '---\ntitle: Apples\n---\n## More\n\n[y](y.md)',
    'docs/b.md': 'No title.',
    'docs/y.md': '<h1 align="center">\n  Yams\n</h1>',
    'docs/z.md': '# Start `here`',
    'more/README.md': '# More',
    'a.py': 'a = 1\n',
  })
  expect(browse(folder, '.', '--strict').status).toBe(0)
  const texts = (page, selector) => all(folder, page, selector).map(textOf)
  for (const page of ['index.html', 'docs/y.html', 'a.py.html'])
    expect(texts(page, '#browse-book a')).toEqual(['Front', 'Start here', 'More', 'Apples', 'Yams', 'b.md'])
  expect(texts('docs/index.html', '#browse-files a')).toEqual(['Start here', 'Apples', 'Yams', 'b.md'])
  const turnsOf = (page) => all(folder, page, 'a[rel]').map(({ properties }) => `${properties.rel} ${properties.href}`)
  expect(['index.html', 'docs/z.html', 'docs/b.html', 'a.py.html'].map(turnsOf)).toEqual([
    ['next docs/z.html'],
    ['prev ../index.html', 'next ../more/index.html'],
    ['prev y.html'],
    [],
  ])
})

test('a table of contents that nothing links to gives the order of its pages', () => {
  const folder = scratch({
    'README.md': '# Front',
    'book/SUMMARY.md': '# Contents\n\n[z](z.md) [a](a.md) [m](m.md)',
    'book/a.md': '# Apples\n\n[m](m.md)',
    'book/m.md': '# Melons',
    'book/z.md': '# Start',
  })
  browse(folder, '.')
  const titles = all(folder, 'index.html', '#browse-book a').map(textOf)
  expect(titles).toEqual(['Front', 'Contents', 'Start', 'Apples', 'Melons'])
})

test('a site that is written into its project leaves a picture where it is', () => {
  const folder = repository({ 'README.md': '![](logo.png)', 'logo.png': PICTURE, 'src/a.txt': 'a' })
  const build = () => codenotes(folder, ['README.md', 'src/a.txt', '--browse', '--out-dir', '.']).status
  expect([build(), build(), readFileSync(join(folder, 'logo.png'))]).toEqual([0, 0, PICTURE])
})
