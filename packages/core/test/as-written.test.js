// Hooks and definitions as authors, and their formatters, really leave them.
import { transformerNotationDiff } from '@shikijs/transformers'
import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { failure, fence, fromMarkdown, selectAll } from '../../../fixtures/support/render.js'

const withList = (lang, source, options, items = 1) =>
  fromMarkdown(`${fence(lang, source)}\n${'1. n\n'.repeat(items)}`, options)
const marked = (notes) =>
  notes.flatMap(({ anchors }) => anchors.map(({ row, colStart, text }) => `${row}:${colStart} ${text}`))

test.each([
  ['python', 'x  # @1  # noqa', 'x  # noqa'],
  ['python', 'x  # a # @1 # b', 'x  # a # b'],
  ['python', 'x  # a #@1', 'x  # a'],
  ['python', 'x  ### @1 ###', 'x'],
  ['python', 'x  # divides with // @1', 'x  # divides with //'],
  ['js', 'x // in C# @1', 'x // in C#'],
  ['js', 'x // https://a.b/ @1', 'x // https://a.b/'],
  ['js', '/**\n * f() // @1\n */', '/**\n * f()\n */'],
  ['js', 'f() /** @1 **/', 'f()'],
  ['rust', '/// let a = 1; // @1', '/// let a = 1;'],
  ['c', 'a // \\ // @1\nb', 'a // \\ \nb'],
  ['sql', 'a -- why -- @1', 'a -- why'],
  ['md', 'Text <!--- @1 --->', 'Text'],
  ['text', 'Text <!--- @1 --->', 'Text'],
  ['liquid', '{%- # @1 -%}\n<p>', '<p>'],
  ['php', '<p><?php /* @1 */ ?></p>', '<p></p>'],
  ['erb', '<p> <% # @1 %>', '<p>'],
  ['yaml', 'a: {{- /* @1 */ -}} {{ .b }}', 'a: {{ .b }}'],
  ['console', '$ a `# @1` \\\n  b', '$ a \\\n  b'],
  ['js', 'f(`a`, /* @1 */ `b`)', 'f(`a`, `b`)'],
  ['bash', 'a \\# @1\n  b', 'a \\\n  b'],
  ['diff', '-// @1\n-a', '-a'],
  ['diff-js', '+  // @1\n+  a()', '+  a()'],
  ['diff', '+a() // why @1', '+a() // why'],
  ['dockerfile', 'FROM a # @1 small', 'FROM a # small'],
  ['bash', 'cat <<EOF\na # why @1\nEOF', 'cat <<EOF\na # why\nEOF'],
  ['text', 'a # why @1', 'a # why'],
  ['python', 'a # @1\ns = """\nb # @1\n"""', 'a\ns = """\nb # @1\n"""'],
  ['md', 'a <!-- @1 -->\n\nWrite `# @1` there', 'a\n\nWrite `# @1` there'],
  ['dockerfile', 'FROM a AS b # @1[a AS]', 'FROM a AS b'],
  ['js', 'f("a // b") // @1[a // b]', 'f("a // b")'],
])('%s: %j', async (lang, source, shown) => {
  const { code, notes, messages } = await withList(lang, source)
  expect([code, Object.keys(notes), messages]).toEqual([shown, ['1'], []])
})

test('a notation keeps its mark before a second comment', async () => {
  const { code, tree } = await withList('js', 'a() // [!code ++] // @1', { transformers: [transformerNotationDiff()] })
  expect([code.trim(), selectAll('.diff.add', tree).length]).toEqual(['a()', 1])
})

test.each([
  ['js', 'a // @1\nb // @3', 3, 'item 2 has'],
  ['js', 'a // @1, why', 1, 'item 1 has'],
  ['json', '{"a": 1} @1', 1, 'item 1 has'],
  ['python', 'a # (1).', 1, 'item 1 has'],
  ['js', 'f (1) // as in (1), why', 1, 'item 1 has'],
  ['yaml', 'a: 1 # (1)', 3, 'items 2, 3 have'],
])('%s: %j before a list that is not taken warns', async (lang, source, items, words) => {
  const { code, messages } = await withList(lang, source, { hookForms: ['(1)'] }, items)
  expect([code, messages]).toMatchObject([
    source,
    [{ ruleId: 'list-not-taken', line: 2, reason: expect.stringContaining(words) }],
  ])
})

test.each(['npm i pkg@1', 'echo "@1"', 'x # O(1)', 'a= (1)', 'x # (7).'])(
  '%j before a list does not',
  async (source) => {
    expect(await withList('bash', source, { hookForms: ['(1)'] })).toMatchObject({ code: source, messages: [] })
  },
)

describe('definitions in place', () => {
  test.each([
    ['js', 'x // @1{content: "a"}', 'x', ['1:1 x']],
    ['js', 'x // why @1{content: "a"} so\ny', 'x // why so\ny', ['1:1 x // why so']],
    ['js', 'f(/* @1{match: "a", content: "n"} */ a)', 'f( a)', ['1:4 a']],
    ['js', 'a(b) // @1{match: "a", content: "n"} @2{match: "b",\n// content: "n"}\nc', 'a(b)\nc', ['1:1 a', '1:3 b']],
    ['js', '/*\n * @1{content: `\n *   a`}\n */\nf()', 'f()', ['1:1 f()']],
    ['js', '// @1{content: "n"}\na\nb // @1', 'a\nb', ['2:1 b']],
    ['jsx', '<a>\n  {/* @1{content: "n"} */}\n  <b />\n</a>', '<a>\n  <b />\n</a>', ['2:3 <b />']],
    ['html', '<p> <!-- @1{content: "n"} -->\n<b>', '<p>\n<b>', ['1:1 <p>']],
    ['dockerfile', 'FROM a # @1{content: "n"}\nRUN b', 'FROM a\nRUN b', ['1:1 FROM a']],
    ['text', 'a # @1{content: "n"}\nb # @2\n\n@2{content: "n"}', 'a\nb', ['1:1 a', '2:1 b']],
    ['bash', 'a \\ # @1{content: "n"}\n  b', 'a \\\n  b', ['1:1 a \\']],
    ['python', 'a # @1\nb # @2\n# @1{content: "n"} @2{content: "n"}', 'a\nb', ['1:1 a', '2:1 b']],
    ['html', '<!-- @1 -->\n<b>a</b> @1{content: "n"}', '<b>a</b>', ['1:1 <b>a</b>']],
  ])('%s: %j', async (lang, source, shown, anchors) => {
    const { code, notes, messages } = await annotate(source, { lang })
    expect([code, marked(notes), messages]).toEqual([shown, anchors, []])
  })

  test.each(['s = "// @1{content: \'a\'}"', 'a // @1 {b, c} are set', 'a // see x@1{content: "a"}'])(
    '%j is none',
    async (source) => {
      expect(await annotate(source, { lang: 'js' })).toMatchObject({ code: source, notes: [], messages: [] })
    },
  )

  test.each(['x // @1{content: "a"\ny', 'x // @1{contnt: "a"}\ny', '// @1{content: a}\ny'])(
    '%j warns',
    async (source) => {
      expect(await annotate(source, { lang: 'js' })).toMatchObject({
        code: source,
        messages: [{ fatal: false }],
      })
    },
  )

  test('alone at the end, one with no hook is an error, and later mistakes keep their lines', async () => {
    expect((await failure(annotate('a\n// @1{content: "n"}', { lang: 'js' }))).ruleId).toBe('missing-hook')
    const { messages } = await annotate('a // @1{\n// content: "n"}\nb // @2', { lang: 'js' })
    expect(messages).toMatchObject([{ ruleId: 'undefined-hook', line: 3, column: 6 }])
  })
})

describe('matches', () => {
  const notesOf = async (source, definition) =>
    marked((await annotate(`${source}\n@1{${definition} content: "n"}`, { lang: 'js' })).notes)

  test("a hook's anchor wins, for its own line", async () => {
    expect(await notesOf('a(b) // @1[b]\na(c) // @1', 'range: (1, 1),')).toEqual(['1:3 b', '2:1 a'])
  })

  test('an occurrence is counted among whole tokens first', async () => {
    expect(await notesOf('data(a, a) // @1', 'match: "a", occurrence: 2,')).toEqual(['1:9 a'])
    expect(await notesOf('f(a, a) // @1[a]', 'occurrence: 2,')).toEqual(['1:6 a'])
  })

  test('one that has moved is found within five lines, where only one holds it', async () => {
    expect(await notesOf(`x${'\n.'.repeat(5)} // @1`, 'match: "x",')).toEqual(['1:1 x'])
    expect((await failure(notesOf(`x${'\n.'.repeat(6)} // @1`, 'match: "x",'))).ruleId).toBe('match-not-found')
    expect((await failure(notesOf('x\n. // @1\nx', 'match: "x",'))).reason).toContain('2 lines nearby')
  })

  test("a hook's anchor that is not there is an error at the hook", async () => {
    expect(await failure(withList('js', 'a\nb // @1[c]'))).toMatchObject({
      ruleId: 'match-not-found',
      line: 3,
      column: 6,
    })
  })
})

test.each([
  ['yaml', 'a: 1 #(1)', 'a: 1'],
  ['python', 'a # type: ignore # (1)!', 'a # type: ignore'],
  ['python', 'a # O(1) (1)!', 'a # O(1)'],
  ['python', 'a # (1) and (7)', 'a # and (7)'],
  ['html', '<p> <!-- (1)! -->', '<p>'],
  ['md', '<a><!-- (1)!\n-->\nb', '<a>\nb'],
  ['json', '{"a": 1} // (1)!', '{"a": 1}'],
  ['css', 'a { b: c; /* (1)! */ }', 'a { b: c; }'],
  ['jinja', '{{ a }} {# (1)! #}', '{{ a }}'],
  ['console', '$ a \\ # (1)!\n  b', '$ a \\\n  b'],
  ['ini', 'a = 1 ; (1)', 'a = 1'],
  ['r', 'f(1) # <1>', 'f(1)'],
  ['java', 'a(); // <1><1>', 'a();'],
])("other tools' hooks in %s: %j", async (lang, source, shown) => {
  expect(await withList(lang, source, { hookForms: ['(1)', '<1>'] })).toMatchObject({
    code: shown,
    notes: { 1: {} },
    messages: [],
  })
})
