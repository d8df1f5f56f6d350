// Prettier formats the fences inside Markdown.
import { readdirSync, readFileSync } from 'node:fs'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { fence, fromMarkdown, selectAll, textOf } from '../../../fixtures/support/render.js'

const options = (name) => JSON.parse(readFileSync(`fixtures/format/${name.replace(/md$/, 'json')}`, 'utf8'))
const DOCUMENTS = [
  ['the gallery', readFileSync('fixtures/gallery/index.md', 'utf8')],
  ...readdirSync('fixtures/format')
    .filter((name) => name.endsWith('.md') && !options(name).error)
    .map((name) => [name, readFileSync(`fixtures/format/${name}`, 'utf8'), options(name).options]),
  [
    'html',
    fence(
      'html',
      `<a href="/x">One</a> <!-- @1 -->\n<!-- @2 -->\n<b>Two</b>\n@1{match: "href", content: "${'Long words. '.repeat(9).trim()}"}\n@2{markdown: "**b**"}`,
    ),
  ],
  [
    'css',
    fence(
      'css',
      `a{color:red; /* @1 */\ntop:0 /* @2 */}\n\n@1{match: "red", title: 'T', content: "a, b", options: {placement: "left", offset: [0, 9]}}\n@2{range: (1, 3), content: "n"}`,
    ),
  ],
  [
    'a comment that is moved',
    fence(
      'js',
      `if (ready) { // @1[ready]\n  connect(${'someLongArgument, '.repeat(4)}retries) // @2\n}\n\n// @1{content: "a"}\n// @2{match: "retries", content: "b"}`,
    ),
  ],
]

async function notesOf(markdown, given) {
  const { tree, messages } = await fromMarkdown(
    { value: markdown, path: 'fixtures/gallery/index.md' },
    { include: 'fixtures/gallery', ...given },
  )
  return [selectAll('[data-note-body]', tree).map(textOf), messages.map((message) => message.ruleId)]
}

test.each(DOCUMENTS)('%s keeps every note', async (name, markdown, given) => {
  const expected = await notesOf(markdown, given)
  // Some fixtures show what makes no note, and must gain none.
  const hasNotes = !name.endsWith('.md') || Object.keys(options(name).notes).length > 0
  expect(expected[0].length > 0).toBe(hasNotes)
  for (const printWidth of [80, 120])
    expect(await notesOf(await format(markdown, { parser: 'markdown', printWidth }), given)).toEqual(expected)
})

test('a hook with an anchor, alone above its line, marks the same text after any wrapping', async () => {
  const source = `// @1[retries]\nconnect(${'someLongArgument, '.repeat(3)}retries, andAnotherLongArgument)`
  const { code, notes } = await fromMarkdown(await format(`${fence('js', source)}\n1. n`, { parser: 'markdown' }))
  expect([code.split('\n').length, notes[1].text]).toEqual([7, 'retries'])
})
