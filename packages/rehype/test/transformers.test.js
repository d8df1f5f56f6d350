import * as shiki from '@shikijs/transformers'
import { expect, test } from 'vitest'
import { fence, fromHtml, fromMarkdown, selectAll, textOf, tokensOf } from '../../../fixtures/support/render.js'

const transformers = [
  shiki.transformerNotationDiff(),
  shiki.transformerNotationHighlight(),
  shiki.transformerNotationFocus(),
  shiki.transformerNotationWordHighlight(),
  shiki.transformerMetaHighlight(),
  shiki.transformerMetaWordHighlight(),
]
const texts = (selector, tree) => selectAll(selector, tree).map(textOf)

function expectTruePlaces({ tree, code }) {
  const tokens = tokensOf(tree)
  expect(tokens.filter((token) => token.text !== token.actual)).toEqual([])
  expect(tokens.map((token) => token.text).join('')).toBe(code.replace(/\s/g, ''))
  expect(selectAll('.line', tree).map((line) => line.properties.dataRow)).toEqual(
    code.split('\n').map((_, index) => `${index + 1}`),
  )
}

test.each([undefined, 'nord', 'vitesse-dark'])(
  'notations and hooks share comments, under the theme %s',
  async (theme) => {
    const source = `old(a) // [!code --] @1
// [!code focus] @2
next(b) // @3 [!code ++]
last(c) // why [!code highlight]
// [!code highlight]

@1{content: "1"}
@2{match: "b", content: "2"}
@3{range: (1, 99), content: "3"}`
    const result = await fromMarkdown(fence('js', source), { transformers, theme })
    expect(result.code.replace(/ +$/gm, '')).toBe('old(a)\nnext(b)\nlast(c) // why')
    expect(Object.values(result.notes).map(({ row, text }) => [row, text])).toEqual([
      [1, 'old(a)'],
      [2, 'b'],
      [2, 'next(b)'],
    ])
    const classes = ['.has-diff .diff.remove', '.diff.add', '.has-focused .focused', '.highlighted']
    expect(classes.map((selector) => texts(selector, result.tree).join().trim())).toEqual([
      'old(a)',
      'next(b)',
      'next(b)',
      'last(c) // why',
    ])
    expectTruePlaces(result)
    expect((await fromHtml(result.html, { transformers })).html).toBe(result.html)
  },
)

test('a notation in JSX braces', async () => {
  const result = await fromMarkdown(fence('tsx', '<a>\n  <b /> {/* [!code ++] @1 */}\n</a>\n@1{content: "n"}'), {
    transformers,
  })
  expect([result.notes[1].text, texts('.add', result.tree).join().trim()]).toEqual(['<b />', '<b />'])
})

test('highlighted words may cover several tokens, or part of one', async () => {
  const result = await fromMarkdown(
    fence('js /a.b/ /nam/ {1}', 'rename(a.b, c) // @1\n@1{match: "b, c", content: "n"}'),
    { transformers },
  )
  expect([texts('.highlighted-word', result.tree).join(''), result.notes[1].text]).toEqual(['nama.b', 'b, c'])
  expect(tokensOf(result.tree).map((token) => token.text)).toEqual(['rename', '(', 'a', '.', 'b', ',', 'c', ')'])
  expectTruePlaces(result)
})

test('transformers that rewrite the source, the styles or the root', async () => {
  const toClass = shiki.transformerStyleToClass()
  const dropFirst = { preprocess: (code) => code.replace(/.*\n/, '') }
  const wrap = {
    root: (root) => ({
      type: 'root',
      children: [{ type: 'element', tagName: 'section', properties: {}, children: root.children }],
    }),
  }
  const result = await fromMarkdown(fence('js', 'setUp()\nlet a // @1\n@1{content: "n"}'), {
    transformers: [toClass, dropFirst, wrap, shiki.transformerRenderWhitespace()],
  })
  expect([result.code, result.notes[1]]).toEqual(['let a', { row: 1, text: 'let a', body: 'n' }])
  expect([toClass.getCSS(), texts('section code.language-js', result.tree)]).toEqual([
    expect.stringContaining('--shiki-dark'),
    ['let a'],
  ])
  expectTruePlaces(result)
})
