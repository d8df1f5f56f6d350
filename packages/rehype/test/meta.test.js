// Marks, folds, labels, defaults and other tools' notations.
import * as shiki from '@shikijs/transformers'
import fc from 'fast-check'
import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { readFigure } from '../../../fixtures/support/info-strings.js'
import { expectMetaHarmless, metaNoise } from '../../../fixtures/support/meta.js'
import { fence, fromMarkdown, parse, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const render = (info, source, options) => fromMarkdown(fence(info, source), options)
const texts = (selector, { tree }) => selectAll(selector, tree).map(textOf)
const marksOf = (result) => ['mark', 'ins', 'del'].map((tag) => texts(tag, result).join('')).join('|')
const figureOf = ({ tree }) => readFigure(select('figure', tree))

describe('marks', () => {
  test.each([
    ['"port" ins="80" del=/ol(d)/', 'port|8080|d'],
    ["mark='t, 8' add=/0\\b/ rem=old", 't, 8|0|old'],
    ['/(p)or(t)/', 'pt||'],
    ['"port, 8080" ins="t, 8"', 'por080|t, 8|'],
    ['/listen(/', 'listen(||'],
    ['/listen(port)/ /(port, 8080, old)/', 'port, 8080, old||'],
    ['"("a")"', '("a")||'],
    ['title = "port" /src/port.js file=/port/', '||'],
    ['/x*/ ""', '||'],
    ['/\\\\W$/', '😀||'],
  ])('%s', async (meta, marks) => {
    const source = 'listen(port, 8080, old)("a") // 😀'
    const { html, code, messages } = await annotate(source, { lang: 'js', meta })
    expect([marksOf({ tree: parse(html) }), code, messages]).toEqual([marks, source, []])
  })

  test.each(['/a/1-2', '/a/#v', '"a"#v', '/a/i', '/src/app.js', '"a",'])('%s swallows no later item', async (item) => {
    const result = await render(`js ${item} {2} /b/ title="t"`, 'a\nb')
    expect([marksOf(result), figureOf(result)]).toMatchObject(['b||', { highlighted: [2], file: 't' }])
  })

  test('one across an anchor leaves tokens and anchor whole, and its pieces say where they are cut', async () => {
    const result = await render('js "t, 80"', 'listen(port, 8080) // @1{match: "port", content: "n"}')
    expect([texts('[data-note]', result), texts('[data-col]', result).join(' ')]).toEqual([
      ['port'],
      'listen ( port , 8080 )',
    ])
    expect(selectAll('mark', result.tree).map((mark) => [textOf(mark), mark.properties.dataCut])).toEqual([
      ['t', 'end'],
      [', ', 'start end'],
      ['80', 'start'],
    ])
  })

  test.each(['/(a+)+b/', '/(/'])('%s gets a warning, and the other marks hold', async (pattern) => {
    const result = await render(`js ${pattern} /c/`, `${'a'.repeat(60)} c`)
    expect([marksOf(result), result.messages]).toMatchObject(['c||', [{ ruleId: 'invalid-pattern', line: 1 }]])
  })

  test("Shiki's own transformer for /word/ is left to do it", async () => {
    const result = await render('js /a/ "b"', 'a + b', { transformers: [shiki.transformerMetaWordHighlight()] })
    expect([texts('.highlighted-word', result), marksOf(result)]).toEqual([['a'], 'b||'])
  })

  test.each([
    ['js {2-}', { highlighted: [2, 3] }],
    ['js add={1} rem= {2}', { add: [1], remove: [2] }],
    ['diff lang="js"', { add: [1], remove: [2] }],
    ['js useDiffSyntax', { add: [1], remove: [2] }],
    ['js showLineNumbers startLineNumber=7', { first: 7 }],
  ])('rows: %s', async (info, expected) => {
    expect(figureOf(await render(info, '+a\n-b\n c'))).toEqual({ lang: 'js', ...expected })
  })

  test('a label becomes a note on its rows, after those of the author', async () => {
    const result = await render(`js id=b {"Why, {really}":2-3} ins={'<New>':1,4}`, 'a // @1{content: "n"}\n\nc\nd')
    expect([result.notes, figureOf(result)]).toEqual([
      {
        1: { row: 1, text: 'a', body: 'n' },
        2: { row: 3, text: 'c', body: 'Why, {really}' },
        3: { row: 1, text: 'a\nd', body: '<New>' },
      },
      { lang: 'js', highlighted: [2, 3], add: [1, 4] },
    ])
    const { tree, messages } = await fromMarkdown(fence('js {"A":1} {"B":9}', 'a').repeat(2))
    expect(new Set(selectAll('[data-note-body]', tree).map(({ properties }) => properties.id)).size).toBe(2)
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(['missing-code', 'missing-code'])
  })

  test('no meta changes the code or its tokens', () =>
    expect(
      fc.assert(fc.asyncProperty(metaNoise, expectMetaHarmless), { seed: 1, numRuns: 500 }),
    ).resolves.toBeUndefined())
})

describe('folds', () => {
  const SOURCE = 'a\nb\nc // @1{content: "n"}\nd\ne\nf'
  const foldsOf = ({ tree }) =>
    selectAll('.codenotes-fold', tree).map((fold) => [fold.children[0].properties.ariaLabel, textOf(fold)])

  test('keep the text, say how many rows they hold, and leave out those with a note', async () => {
    const result = await render('js collapse={1-4,5-}', SOURCE)
    expect([result.code, foldsOf(result)]).toEqual([
      'a\nb\nc\nd\ne\nf',
      [
        ['2 folded lines', 'a\nb\n'],
        ['1 folded line', 'd\n'],
        ['2 folded lines', 'e\nf'],
      ],
    ])
  })

  test('have a label that can be translated', async () => {
    const result = await render('js collapse={1-2}', SOURCE, { labels: { folded: '{count} Zeilen' } })
    expect(foldsOf(result)).toEqual([['2 Zeilen', 'a\nb\n']])
  })
})

test('copy=false and frame=none take the button and the title bar away', async () => {
  const { tree } = await render('js title=a.js copy=false frame=none', 'a')
  expect([selectAll('button, figcaption', tree), select('figure', tree).properties.dataFile]).toEqual([[], 'a.js'])
})

describe('defaultMeta', () => {
  const options = { defaultMeta: 'showLineNumbers wrap copy=false title=T id=x {1}' }

  test.each([
    ['js', { file: 'T', first: 1, wrap: true, highlighted: [1] }, 0],
    ['js showLineNumbers=false wrap=false copy [a.js] {2}', { file: 'a.js', highlighted: [1, 2] }, 1],
    ['js:no-line-numbers', { file: 'T', wrap: true, highlighted: [1] }, 0],
    ['js startLineNumber=5', { file: 'T', first: 5, wrap: true, highlighted: [1] }, 0],
  ])("is read before the fence's own: %s", async (info, expected, buttons) => {
    const result = await render(info, 'a\nb', options)
    expect([figureOf(result), texts('button', result).length, texts('#x', result)]).toEqual([
      { lang: 'js', ...expected },
      buttons,
      [],
    ])
  })

  test('does not change which blocks are taken', async () => {
    const results = [await render('', 'a', options), await render('js', 'a', { ...options, only: 'annotated' })]
    expect(results.map((result) => [result.code, texts('figure', result)])).toEqual([
      ['a\n', []],
      ['a\n', []],
    ])
  })
})

describe('notations', () => {
  const options = { notations: true }

  test.each([
    ['js', 'a\n// highlight-next-line\nb\nc', 'a\nb\nc', { highlighted: [2] }],
    [
      'jsx',
      '<a>\n{/* highlight-start */}\n<b />\n\n{/* highlight-end */}\n</a>',
      '<a>\n<b />\n\n</a>',
      { highlighted: [2, 3] },
    ],
    ['text', '# highlight-next-line\na', 'a', { highlighted: [1] }],
    ['js', '`\n// highlight-next-line\n`', '`\n// highlight-next-line\n`', {}],
    [
      'js',
      'a // [!code ++]\n// highlight-next-line\nb\nc // [!code --]',
      'a\nb\nc',
      { add: [1], highlighted: [2], remove: [3] },
    ],
    ['rust', '# use a;\n#\n#[test]\nb();', '#[test]\nb();', {}],
  ])('%s: %j', async (lang, source, code, expected) => {
    const result = await render(lang, source, options)
    expect([result.code.replace(/ +$/gm, ''), figureOf(result), result.messages]).toEqual([
      code,
      { lang, ...expected },
      [],
    ])
    expect((await render(lang, source)).code).toBe(source)
    expect((await render(`${lang} codenotes=false`, source, options)).code).toBe(source)
  })

  test('a hook passes over a magic comment, and one with no partner stays', async () => {
    const result = await render('js', '// @1{content: "n"}\n// highlight-next-line\na\n// highlight-start', options)
    expect([result.code, result.notes[1].text, result.messages]).toMatchObject([
      'a\n// highlight-start',
      'a',
      [{ ruleId: 'unpaired-notation', line: 5 }],
    ])
  })
})
