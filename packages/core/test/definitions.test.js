import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { failure, read, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const define = (definition, options) =>
  annotate(`total = f(a, b)  # @1\n\n${definition}`, { lang: 'python', ...options })

test.each([
  ['@1 {"content": "a"}', 'a'],
  ["  @1{'content': 'a', range: None, options: {animation: False,},}", 'a'],
  ['@1{content: "a" \'b\'\n "c"}', 'abc'],
  ['@1{content: ("a "\n  "b")}', 'a b'],
  ['@1{content="a" title="t"}', 'a'],
  ['@1{"content"="a" "title"="t"};', 'a'],
  ['@1{content: "a  \n\n   b"}', 'a b'],
  ['@1{content: "a\\nb\\t\\u00e9\\x41\\u{1F600}\\U0001F600\\\\"}', 'a\nb\téA😀😀\\'],
  ['@1{content: "C:\\users \\d+"}', 'C:\\users \\d+'],
  ['@1{content: r"a\\nb"}', 'a\\nb'],
  ['@1{content: """\n    a\n      "b"\n    """}', 'a\n  "b"'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
  ['@1{content: `${process.exit()}\n  b`}', '${process.exit()}\nb'],
  ['@1{\n  // why\n  content: "a", # so\n}', 'a'],
  ['@1{content: "__init__ <b>"}', '__init__ <b>'],
  ['@1{content: “it’s “so”, yes”, ‘title’: ‘it’s’}', 'it’s “so”, yes'],
  ['@1\u00a0{content:\u00a0"a"}  \n\n  \n', 'a'],
])('%j', async (definition, body) => {
  const { code, notes, messages } = await define(definition)
  expect([code, notes[0].body, messages]).toEqual(['total = f(a, b)', body, []])
})

describe('in comments', () => {
  test.each([
    ['python', 'f() # @1\n#\n# @1{content: """\n#   a\n#\n#     b\n#   """}\n#', 'f()', 'a\n\n  b'],
    ['js', 'f() // @1\n\n// @1{content: "a\n//   b"}', 'f()', 'a b'],
    ['js', 'f() // @1\n/* @1{content: "a"} */', 'f()', 'a'],
    ['js', 'f() // @1\n\n/*\n@1{content: "a"}\n*/', 'f()', 'a'],
    ['js', 'f() // @1\n\n/**\n * @1{content: `\n *   a\n *   * b`}\n */', 'f()', 'a\n* b'],
    ['js', 'f() // @1\n/* @1{content: `\n  * a\n  * b\n  `} */', 'f()', '* a\n* b'],
    ['js', 'f() // @1\n/* Prose\n */\n// @1{content: "a"}', 'f()\n/* Prose\n */', 'a'],
    ['js', 'f() // @1\n/* Prose\n@1{content: "a"}\n */', 'f()\n/* Prose\n */', 'a'],
    ['js', 'f() // @1\n// ----\n// @1{content: "a"}', 'f()\n// ----', 'a'],
    ['jsx', '<a /> // @1\n{/* @1{content: "a"} */}', '<a />', 'a'],
    ['html', '<p> <!-- @1 -->\n<!--\n  @1{content: "a"}\n-->', '<p>', 'a'],
    ['lua', 'f() -- @1\n--[[\n@1{content: "a"}\n]]', 'f()', 'a'],
    ['ruby', 'f # @1\n=begin\n@1{content: "a"}\n=end', 'f', 'a'],
    ['bat', 'REM @1\ndir\nREM @1{content:\nREM "a"}', 'dir', 'a'],
    ['text', 'f # @1\n# @1{content: "a\n# b"}', 'f', 'a b'],
    ['text', 'f # @1\n/*\n@1{content: "a"}\n*/', 'f', 'a'],
  ])('%s: %j', async (lang, source, shown, body) => {
    const { code, notes, messages } = await annotate(source, { lang })
    expect([code, notes[0].body, messages]).toEqual([shown, body, []])
  })
})

test.each([
  ['perl', '@1{a} = 2;\nprint 1;'],
  ['text', '@1{content: "a"}\nmore'],
  ['python', 's = """\nf() # @1\n\n@1{content: "a"}\n"""'],
  ['js', 'const s = `\n@1{content: "a"}'],
  ['yaml', 'example: |\n  f() # @1\n\n  @1{content: "a"}'],
  ['md', '```js\nf() // @1\n\n@1{content: "a"}'],
  ['mdx', '```js\nf() // @1\n\n@1{content: "a"}\n```'],
  ['js', 'x = @1{content: "a"}'],
])('%s: %j only resembles a definition', async (lang, source) => {
  expect(await annotate(source, { lang })).toMatchObject({ code: source, notes: [], messages: [] })
})

test.each(
  [
    ['@1{content: "a" title: "b"}', 'invalid-definition', 3, 17, 'expected `,`'],
    ['@1{\n  content: a}', 'invalid-definition', 4, 12, 'needs quotes'],
    ['@1{content: "a}', 'invalid-definition', 3, 13, 'never closed'],
    ['@1{content: "a”}', 'invalid-definition', 3, 13, 'curly quotes'],
    ['@1{content: "a"\n\n@2{content: "b"}', 'invalid-definition', 3, 1, 'Close'],
    ['@1{content: "a", content: "b"}', 'invalid-definition', 3, 18, 'twice'],
    ['@1{content: "a"}\nprint(1)', 'invalid-definition', 3, 1, 'print(1)'],
    ['# @1{match: "f"}\n)', 'missing-content', 3, 3, 'no content'],
    ['g() # @1{content: "a\nh()\n# b"}\n)', 'invalid-definition', 3, 7, 'past its comment'],
    ['@1{content: "a", occurrence: 2}', 'invalid-value', 3, 18, 'needs a `match`'],
    ['@1{content: "a", match: "f", occurrence: 2}', 'match-not-found', 3, 18, 'fewer than 2'],
    ['@1{content: "a", match: "f", occurrence: 0}', 'invalid-value', 3, 30, 'from 1 up'],
    [`@1{a: ${'['.repeat(100_000)}`, 'nesting-too-deep', 3, 38, '32 levels'],
    ['@1{}', 'missing-content', 3, 1, 'no content'],
    ['@1{content: " "}', 'missing-content', 3, 1, 'no content'],
    ['@1{content: 5}', 'invalid-value', 3, 4, 'a string'],
    ['@1{content: "a", markdown: "b"}', 'invalid-value', 3, 18, 'not both'],
    ['@1{content: "a",\n range: (9, 2)}', 'invalid-range', 4, 2, 'reversed'],
    ['@1{content: "a", range: (16, 20)}', 'invalid-range', 3, 18, '1 to 15'],
    ['@1{content: "a", range: (1.5, 2)}', 'invalid-value', 3, 18, 'whole numbers'],
    ['@1{content: "a", range: (1, 2), match: "f"}', 'invalid-value', 3, 33, 'not both'],
    ['@1{content: "a", match: "f", lines: 2}', 'invalid-value', 3, 30, 'full-line'],
    ['@1{content: "a", match: "g"}', 'match-not-found', 3, 18, 'total = f(a, b)'],
    ['@1{content: "a", options: {placement: "up"}}', 'invalid-value', 3, 28, '`up`'],
    ['@1{content: "a", options: {delay: -1}}', 'invalid-value', 3, 28, 'milliseconds'],
    ['@1{content: "a", options: 1}', 'invalid-value', 3, 18, 'braces'],
  ].map(([definition, ...rest]) => [definition.slice(0, 60), definition, ...rest]),
)('error: %j', async (_, definition, ruleId, line, column, words) => {
  const error = await failure(define(definition))
  expect(error).toMatchObject({
    ruleId,
    line,
    column,
    fatal: true,
    source: 'rehype-codenotes',
    reason: expect.stringContaining(words),
  })
})

test('32 levels of nesting are allowed', async () => {
  const { messages } = await define(`@1{content: "a", x: ${'['.repeat(31)}${']'.repeat(31)}}`)
  expect(messages.map((message) => message.ruleId)).toEqual(['unknown-key'])
})

test('a note with no code to mark is an error', async () => {
  expect((await failure(annotate('# @1\n@1{content: "a"}', { lang: 'python' }))).ruleId).toBe('missing-code')
})

test('unknown keys and options warn, name the nearest, and never become attributes', async () => {
  const { messages, html } = await define(
    '@1{content: "a", titel: "t", __proto__: 1, options: {placment: "top", onclick: "x()"}}',
  )
  expect(messages.map((message) => message.ruleId)).toEqual([
    'unknown-key',
    'unknown-key',
    'unknown-option',
    'unknown-option',
  ])
  expect(messages[0].reason).toContain('Did you mean `title`?')
  expect(messages[2].reason).toContain('Did you mean `placement`?')
  expect(html).not.toContain('onclick')
})

test("onError: 'warn' shows the block as written", async () => {
  const { code, notes, messages } = await define('@1{match: "g", content: "a"}', { onError: 'warn' })
  expect(code).toBe('total = f(a, b)  # @1\n\n@1{match: "g", content: "a"}')
  expect([notes, messages.map((message) => [message.ruleId, message.fatal])]).toEqual([
    [],
    [['match-not-found', false]],
  ])
})

test.each([
  ['data-bs-placement="auto left"', { dataPlacement: 'left' }],
  ['placement: "topleft"', { dataPlacement: 'top-start' }],
  ['dataPlacement: "rightBottom"', { dataPlacement: 'right-end' }],
  ['data-placement=bottom-end data-delay=5', { dataPlacement: 'bottom-end', dataDelayShow: '5', dataDelayHide: '5' }],
  ['data-bs-delay=\'{"show": 1}\' data-offset="2, 3"', { dataDelayShow: '1', dataOffset: '2 3' }],
  [
    '"fallback-placements": ("top", "left"), custom_class: "a b"',
    { dataFallbackPlacements: 'top left', dataCustomClass: 'a b' },
  ],
  [
    'animation: "false", trigger: "click focus", variant: "danger"',
    { dataAnimation: 'false', dataTrigger: 'click focus', dataVariant: 'danger' },
  ],
  ['container: "body", boundary: "viewport", viewport: {selector: "body"}', {}],
])('options {%s}', async (options, attributes) => {
  const { html, messages } = await define(`@1{content: "a", options: {${options}}}`)
  expect([select('.codenotes-note', read(html).tree).properties, messages]).toEqual([
    { className: ['codenotes-note'], ...attributes },
    [],
  ])
})

test("a note's options win over the site's", async () => {
  const popover = { placement: 'left', 'data-trigger': 'click', delay: 7, plcement: 'top' }
  const { html, messages } = await define('@1{content: "a", options: {placement: "right", delay: {hide: 1}}}', {
    popover,
  })
  expect(select('.codenotes-note', read(html).tree).properties).toMatchObject({
    dataPlacement: 'right',
    dataTrigger: 'click',
    dataDelayShow: '7',
    dataDelayHide: '1',
  })
  expect(messages.map((message) => message.ruleId)).toEqual(['unknown-option'])
})

describe('rich content', () => {
  const body = async (definition) => select('[data-note-body]', read((await define(definition)).html).tree)

  test('Markdown has GFM and highlighted fences', async () => {
    const note = await body('@1{markdown: """\n~~a~~ <kbd>K</kbd>\n\n| h |\n|---|\n| c |\n\n```js\nlet x\n```\n"""}')
    expect(['del', 'kbd', 'td', 'pre.shiki span[style]'].map((selector) => textOf(select(selector, note)))).toEqual([
      'a',
      'K',
      'c',
      'let',
    ])
  })

  test('HTML is sanitised', async () => {
    const note = await body(
      `@1{content: '<b onclick="x()">a</b><script>x()</script><style>*{}</style><a href="javascript:x()">b</a>', options: {html: true}}`,
    )
    expect(note.children.map((node) => [node.tagName, node.properties, textOf(node)])).toEqual([
      ['b', {}, 'a'],
      ['a', {}, 'b'],
    ])
  })

  test('ids in a note are its own, and its links follow them', async () => {
    const note = await body('@1{markdown: "<i id=\\"main\\">a</i>[^x] [out](#top)\\n\\n[^x]: Foot"}')
    const ids = selectAll('[id]', note).map((node) => node.properties.id)
    expect(ids.filter((id) => !id.startsWith(note.properties.id))).toEqual([])
    const links = selectAll('a', note).map((node) => node.properties.href.slice(1))
    expect(links.filter((href) => !ids.includes(href))).toEqual(['top'])
    // To the footnote, out of the note, and back from the footnote.
    expect([links.length, select('i', note).properties.id]).toEqual([3, expect.stringContaining('main')])
  })
})
