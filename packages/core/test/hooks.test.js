import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { failure, read } from '../../../fixtures/support/render.js'

const NOTE = '\n\n@1{content: "n"}'

describe('cutting', () => {
  test.each([
    ['python', 'x = 1 #@1', 'x = 1'],
    ['python', 'x = 1  # @1  ', 'x = 1'],
    ['python', 'x = 1  # @1 why', 'x = 1  # why'],
    ['python', 'x = 1  #@1 why', 'x = 1  #why'],
    ['python', 'x = 1  #@1 !why', 'x = 1  # !why'],
    ['python', 'x = 1  # why  @1', 'x = 1  # why'],
    ['python', 'x = 1  #why @1', 'x = 1  #why'],
    ['python', 'x = 1  # ... @1', 'x = 1  # ...'],
    ['python', 'x = 1  # @1 :)', 'x = 1  # :)'],
    ['python', 'x = 1  # @01', 'x = 1'],
    ['python', 'x = 1\u00a0#\u00a0@1', 'x = 1'],
    ['js', 'a/* @1 */b', 'a b'],
    ['js', 'return /* @1 */x', 'return x'],
    ['js', 'a +/* @1 */+b', 'a + +b'],
    ['js', 'f(a, /* @1 */ b)', 'f(a, b)'],
    ['js', 'f(a /* @1 */)', 'f(a)'],
    ['js', '  /* @1 */ f()', '  f()'],
    ['js', 'f() /*@1*/', 'f()'],
    ['js', 'f() /** @1 */', 'f()'],
    ['js', 'f() /// @1', 'f()'],
    ['js', 'f() /* why @1*/', 'f() /* why*/'],
    ['js', 'f() /* a / @1*/', 'f() /* a / */'],
    ['js', 'f() /* a */ // @1', 'f() /* a */'],
    ['js', 'f() /* a *//* @1 */', 'f() /* a */'],
    ['js', 'f() /* @1 */ // b', 'f() // b'],
    ['js', 'f() // TODO @1', 'f() // TODO'],
    ['js', 'f() /* @1\n  why */', 'f() /*\n  why */'],
    ['js', '/* why\n  @1 */ f()', '/* why\n  */ f()'],
    ['js', '/*\n * @1\n */\nf()', 'f()'],
    ['js', '/**\n * Why. @1\n */\nf()', '/**\n * Why.\n */\nf()'],
    ['js', 'f() /*\n @1 */\ng()', 'f()\ng()'],
    ['js', 'function f() { /* @1 */ }', 'function f() { }'],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the code under test
    ['js', '`a${b /* @1 */}`', '`a${b}`'],
    ['jsx', '<a>\n  {/* @1 */}\n  <b />\n</a>', '<a>\n  <b />\n</a>'],
    ['jsx', '<a>{/* @1 */}</a>', '<a></a>'],
    ['jsx', '<a>{/* why @1 */}</a>', '<a>{/* why */}</a>'],
    ['jsx', '<a b={c /* @1 */} />', '<a b={c} />'],
    ['mdx', 'Text {/* @1 */}', 'Text'],
    ['rust', '//! @1\nfn f() {}', 'fn f() {}'],
    ['rust', 'f() /* @1 /* a */ */', 'f() /* /* a */ */'],
    ['rust', '/* a\n /* b */ @1 */ f()', '/* a\n /* b */ */ f()'],
    ['sql', 'a /*@1 /**/ */', 'a /* /**/ */'],
    ['ocaml', 'a (* (* b *) @1 *)', 'a (* (* b *) *)'],
    ['c', 'a // \\ @1\nb', 'a // \\ \nb'],
    ['lua', 'f() --[[ @1 ]]', 'f()'],
    ['haskell', 'f x {- @1 -}', 'f x'],
    ['pascal', 'x := 1; { @1 }', 'x := 1;'],
    ['bat', 'REM @1\necho hi', 'echo hi'],
    ['liquid', '<p> {% comment %} @1 {% endcomment %}', '<p>'],
    ['ruby', '=begin\n@1\n=end\nputs 1', 'puts 1'],
    ['vue', '<style lang="scss">\na { b: c } // why @1\n</style>', '<style lang="scss">\na { b: c } // why\n</style>'],
    ['md', '```py\nf() # why @1\n```', '```py\nf() # why\n```'],
    ['json', '{"a": 1} # @1', '{"a": 1}'],
    ['console', '$ ls -l\ntotal 0  # @1', '$ ls -l\ntotal 0'],
    ['text', 'a <!-- @1 -->', 'a'],
    ['text', 'f();// @1', 'f();'],
    ['python', 'x = """a  # @1', 'x = """a'],
    ['bash', 'echo "a # @1', 'echo "a'],
    ['yaml', 'run: |\n  make # @1', 'run: |\n  make'],
    ['ansi', '\x1b[31mred\x1b[0m # @1', 'red'],
  ])('%s: %j', async (lang, source, shown) => {
    const { code, html, messages } = await annotate(source + NOTE, { lang })
    expect([code, read(html).code, messages]).toEqual([shown, shown, []])
  })
})

test.each([
  ['js', 'f() // pkg@1'],
  ['js', 'f() // @1x @1.5'],
  ['js', 'f() // https://example.com/@1'],
  ['js', 'f("// @1")'],
  ['text', 'why # see @1'],
  ['text', 'https://@1'],
  ['text', "'@1"],
  ['sql', '/*@1/**/'],
  ['js', 'f() /* a/*@1*/'],
])('%s: %j holds no hook', async (lang, source) => {
  expect((await failure(annotate(source + NOTE, { lang }))).ruleId).toBe('missing-hook')
})

test('a dropped line hands its note on, or back at the end', async () => {
  const source = '# @1\n\na\nb\n\n# @2\n\n@1{content: "n"}\n@2{content: "n"}'
  const { code, notes } = await annotate(source, { lang: 'python' })
  expect(code).toBe('\na\nb')
  expect(notes.map(({ row, text }) => [row, text])).toEqual([
    [2, 'a'],
    [3, 'b'],
  ])
})

test('one hook on several lines gives several anchors and one note', async () => {
  const { notes, html } = await annotate('x = 1 # @1\ny = x # @1 @1\n@1{match: "x", content: "n"}', { lang: 'python' })
  expect(notes).toMatchObject([
    {
      id: '1',
      anchors: [
        { row: 1, colStart: 1 },
        { row: 2, colStart: 5, colEnd: 5 },
      ],
    },
  ])
  expect(read(html).notes).toEqual({ 1: { row: 1, text: 'x\nx', body: 'n' } })
})

test('a hook with no definition warns when alone in its comment, or when others are defined', async () => {
  const places = async (source) =>
    (await annotate(source, { lang: 'js' })).messages.map((m) => [m.ruleId, m.line, m.column])
  expect(await places('f() // @1')).toEqual([['undefined-hook', 1, 8]])
  expect(await places('f() // see @1')).toEqual([])
  expect(await places(`f() // @1 see @2${NOTE}`)).toEqual([['undefined-hook', 1, 15]])
})

test('of very many mistakes, the errors are kept and the rest are counted', async () => {
  const source = 'a // @2\n'.repeat(150)
  const { messages } = await annotate(source, { lang: 'js' })
  expect([messages.length, messages.at(-1).reason]).toEqual([101, expect.stringContaining('50 more')])
  expect((await failure(annotate(source + NOTE, { lang: 'js' }))).ruleId).toBe('missing-hook')
})

test('an example in a nested fence keeps its hooks beside an outer note of the same id', async () => {
  const example = '```js\nf() // @1\n\n@1{content: "inner"}\n```'
  const { code, notes } = await annotate(`Title <!-- @1 -->\n\n${example}${NOTE}`, { lang: 'md' })
  expect(code).toBe(`Title\n\n${example}`)
  expect(notes).toMatchObject([{ text: 'Title', body: 'n' }])
})
