import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { failure, read, tokensOf } from '../../../fixtures/support/render.js'
import { insideGraphemes } from '../src/scan/graphemes.ts'

test.each([
  ['js', 'a === 1.5', 'range: (4, 4)', '==='],
  ['python', 'a ==  1.5', 'range: (8, 99)', '1.5'],
  ['js', 'abc + d', 'range: (0, 1)', 'abc'],
  ['js', 'abc + d', 'range: (4, 6)', '+'],
  ['js', 'a      b', 'range: (2, 3)', 'a'],
  ['js', 'a      b', 'range: (6, 7)', 'b'],
  ['js', '\t\tf(x)', 'range: (1, 1)', 'f'],
  ['js', '\t\tf(x)', 'range: (5, 5)', 'x'],
  ['js', '  f(x)', 'range: "full_line"', 'f(x)'],
  ['js', 'f("hello world")', 'range: (5, 5)', 'hello'],
  ['js', 'rename(x)', 'match: "name"', 'rename'],
  ['js', 'a.b(a, b)', 'match: " b"', 'b'],
  ['text', 'fmt.Println(x)', 'range: (6, 6)', 'Println'],
  ['text', 'g(f(x))', 'match: "f(x)"', 'f(x)'],
  ['text', 'a👨‍👩‍👧b', 'range: (4, 4)', '👨‍👩‍👧'],
  ['text', '🇫🇷🇩🇪', 'range: (3, 3)', '🇩🇪'],
  ['js', 'x = "e\u0301" + y', 'range: (7, 7)', 'e\u0301'],
  ['css', 'a { background-color: red }', 'range: (6, 6)', 'background-color'],
])('%s: %j with %s marks %j', async (lang, line, target, text) => {
  const { notes, html } = await annotate(`${line} /* @1 */\n@1{${target}, content: "n"}`, { lang })
  expect([notes[0].text, read(html).notes[1].text]).toEqual([text, text])
})

test('`lines` covers several lines, and stops at the end', async () => {
  const { notes, html } = await annotate('a\nif b:  # @1\n\n    c\n@1{lines: 9, content: "n"}', { lang: 'python' })
  expect(notes[0]).toMatchObject({ row: 2, rowEnd: 4, colStart: 1, colEnd: 5, text: 'if b:\n\n    c' })
  expect(read(html).notes[1].text).toBe('if b:\nc')
})

test('nested, crossing and coinciding notes each select their own text', async () => {
  const ranges = [
    [1, 12],
    [1, 7],
    [6, 12],
    [6, 7],
    [6, 7],
  ]
  const definitions = ranges.map((range, index) => `@${index + 1}{range: [${range}], content: "n"}`).join('\n')
  const { html } = await annotate(`aa + bb + cc // @1 @2 @3 @4 @5\n${definitions}`, { lang: 'js' })
  expect(Object.values(read(html).notes).map((note) => note.text)).toEqual([
    'aa + bb + cc',
    'aa + bb',
    'bb + cc',
    'bb',
    'bb',
  ])
})

test('what is spared the segmenter is what it would have left apart', () => {
  const segmenter = new Intl.Segmenter('en')
  const wrong = []
  for (let code = 0x300; code < 0x20000; code++) {
    const character = String.fromCodePoint(code)
    if (/\p{Cn}|\p{Cs}|\p{Co}/u.test(character)) continue
    const text = `a${character}${character}a`
    const joins = [...segmenter.segment(text)].length < 4
    const inside = insideGraphemes(text)
    if (joins !== [1, 1 + character.length, text.length - 1].some((at) => inside.has(at))) wrong.push(code)
  }
  expect(wrong).toEqual([])
})

test('graphemes stay whole in a long run', async () => {
  const { html } = await annotate('👨‍👩‍👧🇫🇷'.repeat(100))
  expect(new Set(tokensOf(read(html).tree).map((token) => token.text))).toEqual(new Set(['👨‍👩‍👧', '🇫🇷']))
})

test('a line over 20,000 characters loses its colours and keeps its note', async () => {
  const long = `x = "${'a'.repeat(20_000)}"`
  const { code, notes, messages, html } = await annotate(`y = 1\n${long} # @1\n@1{match: "x", content: "n"}`, {
    lang: 'python',
  })
  expect([code, notes[0].text]).toEqual([`y = 1\n${long}`, 'x'])
  expect(messages).toMatchObject([{ ruleId: 'line-too-long', line: 2, fatal: false }])
  expect(html.split('\n').map((line) => line.includes('--shiki-dark:'))).toEqual([true, false])
})

test('endless nesting keeps its notes: on one line without colours, over many lines with them', async () => {
  const render = (code) =>
    annotate(`${code} // why @1\n@1{content: "n"}`.replace(/(\[) \/\/ why/, '$1 //'), { lang: 'json' })
  expect(await render('['.repeat(19_000))).toMatchObject({
    notes: [{ row: 1 }],
    messages: [{ reason: expect.stringContaining('256 open brackets') }],
  })
  expect(await render('[\n'.repeat(3000))).toMatchObject({ notes: [{ row: 3001, text: '// why' }], messages: [] })
})

test('a block over 10 MB is refused by name', async () => {
  expect(await failure(annotate('é'.repeat(5_000_001)))).toMatchObject({
    ruleId: 'block-too-large',
    reason: expect.stringContaining('10 MB'),
  })
})

test('an empty source gives an empty block', async () => {
  const { html, code } = await annotate('', { lang: 'js' })
  expect([code, read(html).code]).toEqual(['', ''])
})
