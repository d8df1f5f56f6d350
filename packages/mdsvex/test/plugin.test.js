// The adapter, and through it `renderFences`. The long tests build a real SvelteKit site.
import { join, resolve } from 'node:path'
import { toHtml } from 'hast-util-to-html'
import { toHast } from 'mdast-util-to-hast'
import codenotes, { watchIncludes } from 'rehype-codenotes/mdsvex'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { project } from '../../../fixtures/support/projects.js'
import { failure, fence, read, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const VERBATIM = /\{@html ("(?:[^"\\]|\\.)*")\}/g
const parse = (markdown) => unified().use(remarkParse).use(remarkGfm).parse(markdown)
const newPath = () => join(scratch(), 'page.md')
const indent = (text, prefix) => text.replace(/^(?=.)/gm, prefix)

/** `template` is what Svelte is given, `bare` is the part that it compiles, and `html` has each `{@html}` filled in. */
async function render(contents, options, { filename = newPath(), mdast = parse(contents) } = {}) {
  await codenotes(options)(mdast, { contents, filename })
  const template = toHtml(toHast(mdast, { allowDangerousHtml: true }), { allowDangerousHtml: true })
  const html = template.replace(VERBATIM, (_, json) => JSON.parse(json))
  return { mdast, template, bare: template.replace(VERBATIM, ''), html, ...read(html) }
}

function watchWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  return () => warn.mock.calls.splice(0).map(([text]) => text)
}

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe('a fence', () => {
  test('becomes a block with its notes, in its place and with nothing for Svelte to compile', async () => {
    const source = 'a()\nsend(mail) // @1\n@1{match: "mail", content: "The note"}'
    const { bare, code, notes, tree } = await render(`Before\n\n${fence('js title=a.js', source)}\nAfter`)
    expect([bare, code, notes, textOf(select('figcaption', tree))]).toEqual([
      '<p>Before</p>\n\n<p>After</p>',
      'a()\nsend(mail)',
      { 1: { row: 2, text: 'mail', body: 'The note' } },
      'a.js',
    ])
  })

  test.each([
    ['with no language', '', {}],
    ["with no notes, under only: 'annotated'", 'js', { only: 'annotated' }],
  ])('%s is left to mdsvex', async (_, info, options) => {
    const markdown = `${fence(info, 'a()')}\n1. Item\n`
    expect((await render(markdown, options)).mdast).toEqual(parse(markdown))
  })

  test.each([
    ['a quote', 'blockquote', (text) => indent(text, '> ')],
    ['a list', 'li', (text) => `- Item\n\n${indent(text, '  ')}`],
    ['a document with CRLF', ':root', (text) => `Words\n\n${text}`.replaceAll('\n', '\r\n')],
  ])('in %s keeps its own indentation', async (_, parent, wrap) => {
    const { tree, code } = await render(wrap(fence('py', 'if a:\n    b()')))
    const figures = selectAll(parent === ':root' ? 'figure' : `${parent} > figure`, tree)
    expect([code, figures.length]).toEqual(['if a:\n    b()', 1])
  })

  test.each([
    ['as written, though mdsvex has escaped it', 'if (a &lt; b) &#123;c&#125;', 'if (a < b) {\n\tc\n}'],
    ['as another plugin has replaced it', 'other()', 'other()'],
  ])('is shown %s', async (_, value, shown) => {
    const markdown = fence('js', 'if (a < b) {\n\tc\n}')
    const mdast = parse(markdown)
    mdast.children[0].value = value
    expect((await render(markdown, {}, { mdast })).code).toBe(shown)
  })
})

describe('what a template language would read', () => {
  test('braces in code, in notes and in attributes are references', async () => {
    const source = 'f({{ a }}) // @1\n@1{match: "a", title: "{b}", markdown: "{#if c} `{d}`"}'
    const { html, tree, code, notes } = await render(fence('js title="{e}.js"', source))
    expect(html.match(/[{}]/g)).toBe(null)
    expect([code, notes[1].body, textOf(select('.codenotes-heading', tree))]).toEqual([
      'f({{ a }})',
      '{#if c} {d}',
      '{b}',
    ])
    expect(select('figure', tree).properties.dataFile).toBe('{e}.js')
  })

  test("a tag that Svelte compiles has no braces or angle brackets of the author's", async () => {
    const { bare, tree, notes } = await render(`${fence('js title="{a}<b>.js"', 'c() // @1')}\n1. Note\n`)
    expect(bare).toContain(' data-file="&#123;a&#125;&#60;b&#62;.js"')
    expect([select('figure', tree).properties.dataFile, notes[1].body.trim()]).toEqual(['{a}<b>.js', 'Note'])
  })

  test('tags, comments, quotes and backslashes in code stay text', async () => {
    const source = '<script>"\\n" `{a}`</script> <!--0-->'
    const { html, bare, code } = await render(fence('text', source))
    expect([code, bare, html.match(/<\/?script|<!--/g)]).toEqual([source, '', null])
  })

  test.each([
    ['two spaces', 'a  b', 1],
    ['a tab', 'a\tb', 1],
    ['a line break', 'a\nb', 1],
    ['single spaces', 'a b', 0],
  ])('a plain note with %s is in a <pre> if its space would be folded', async (_, content, count) => {
    const { tree, notes } = await render(fence('js', `a // @1\n@1{content: ${JSON.stringify(content)}}`))
    const kept = selectAll('[data-note-body] > pre[style="all:unset"]', tree)
    expect([notes[1].body, kept.length]).toEqual([content, count])
  })

  test("a line break between a note's elements is a space, except in its code", async () => {
    const markdown = '*a*\n*b*\n\n```js\nc\nd\n```'
    const { tree } = await render(fence('js', `a // @1\n@1{markdown: ${JSON.stringify(markdown)}}`))
    expect(selectAll('[data-note-body] :is(p, pre)', tree).map((node) => textOf(node).trim())).toEqual(['a b', 'c\nd'])
  })
})

describe('a list after a fence', () => {
  const HOOKED = fence('js', 'a() // @1\nb() // @2')
  const bodies = (tree) => selectAll('[data-note-body]', tree)
  const contents = (tree) => bodies(tree).map(({ children }) => toHtml(children).replaceAll('\n', ''))

  test('becomes its notes, which Svelte still compiles', async () => {
    const { bare, tree, notes } = await render(`${HOOKED}\n1. Count to *{count}*\n2. Second\n\nAfter`)
    expect([contents(tree), notes[1].text, notes[2].text]).toEqual([
      ['<div>Count to <em>{count}</em></div>', '<div>Second</div>'],
      'a()',
      'b()',
    ])
    expect([select('ol', tree), textOf(select('figure + p', tree))]).toEqual([undefined, 'After'])
    // Svelte takes only whole elements, both in its own markup and in each {@html}.
    expect(bare.match(/(?<=<)\/?\w+/g).join(' ')).toBe(
      'figure details ul li div div div em /em /div /div /div /li li div div div /div /div /div /li /ul /details /figure p /p',
    )
  })

  test.each([
    ['a loose list', '1. A\n\n2. B\n\n   C', ['<p>A</p>', '<p>B</p><p>C</p>']],
    [
      'tasks',
      '1. [x] A\n2. [ ] B',
      ['<div><input type="checkbox" disabled checked> A</div>', '<div><input type="checkbox" disabled> B</div>'],
    ],
  ])('with %s keeps its form', async (_, list, expected) => {
    expect(contents((await render(`${HOOKED}\n${list}\n`)).tree)).toEqual(expected)
  })

  test('is matched to hooks by the numbers that it shows', async () => {
    const { notes } = await render(`${fence('js', 'a() // @4\nb() // @3')}\n3. Three\n4. Four\n`)
    expect([3, 4].map((id) => [notes[id].text, notes[id].body.trim()])).toEqual([
      ['b()', 'Three'],
      ['a()', 'Four'],
    ])
  })

  test("keeps our styles off an item's component, and on the prose beside it", async () => {
    const { bare, tree } = await render(`${HOOKED}\n1. **Plain**\n2. **Bold** <Counter step={2}></Counter>\n`)
    expect(bare).toContain('<Counter step={2}></Counter>')
    expect([
      bodies(tree).map(({ properties }) => properties.className),
      selectAll('[data-codenotes-prose]', tree).map(textOf),
    ]).toEqual([[['codenotes-prose'], undefined], ['Bold']])
  })

  test('may hold a fence with notes of its own', async () => {
    const inner = indent(fence('py', 'c()  # @3{content: "Inner"}'), '   ')
    const { tree, notes } = await render(`${HOOKED}\n1. A\n\n${inner}\n2. B\n`)
    expect([textOf(select('[data-note-body="1"] figure code', tree)), notes[3].body]).toEqual(['c()', 'Inner'])
  })

  test("spreads a shown note's tabindex, of which Svelte would warn", async () => {
    const { bare } = await render(`${fence('js notes=inline', 'a() // @1')}\n1. A\n`)
    expect(bare.match(/role="note" [^>]*?\}\}| tabindex=/g)).toEqual(['role="note" {...{ tabindex: 0 }}'])
  })

  test.each([
    ['the fence has no hooks', 'a()', '1. Item', 'ol'],
    ['it has bullets', 'a() // @1{content: "A"}', '- Item', 'ul'],
  ])('stays a list if %s', async (_, source, list, tag) => {
    const { bare } = await render(`${fence('js', source)}\n${list}\n`)
    expect(bare).toBe(`\n<${tag}>\n<li>Item</li>\n</${tag}>`)
  })
})

test('hovers have their answers once, at the end, and a fence may build on another', async () => {
  const options = { hovers: { root: project({}), servers: { ts: true } } }
  const markdown = `${fence('ts', 'const a: Array<{}> = []')}\n${fence('ts continues', 'const b = { a }')}\nAfter`
  const { html, bare, tree } = await render(markdown, options)
  const [store, ...others] = selectAll('[data-answers]', tree)
  const answers = JSON.parse(store.properties.dataAnswers.replaceAll('~', '"'))
  const wordsOf = (part) => (typeof part === 'string' ? part : part.slice(1).map(wordsOf).join(''))
  const figures = selectAll('figure', tree)
  expect(figures.map((figure) => wordsOf(answers[select('[data-hover]', figure).properties.dataHover][0]))).toEqual([
    'const a: {}[]',
    'const b: {\n    a: {}[];\n}',
  ])
  expect([tree.children.at(-1), others, ...figures.map(({ properties }) => properties.dataHovers)]).toEqual([
    store,
    [],
    store.properties.id,
    store.properties.id,
  ])
  expect([html.match(/[{}]/g), bare.trim()]).toEqual([null, '<p>After</p>'])
})

describe('a mistake', () => {
  const BAD = fence('js', 'a() // @1\n@1{match: "gone", content: "n"}')

  test.each([
    ['at the top level', `Words\n\n${BAD}`, 5, 4],
    ['in a list', `${fence('js', 'fine()')}\n- Item\n\n${indent(BAD, '  ')}`, 9, 6],
  ])('%s stops the build, with its place', async (_, markdown, line, column) => {
    const filename = newPath()
    const { message, loc } = await failure(render(markdown, {}, { filename }))
    expect([message, loc]).toEqual([
      expect.stringContaining(`${filename}:${line}:${column}: In definition @1: \`gone\``),
      { file: filename, line, column },
    ])
  })

  test("under the dev server is printed, and shown in the block's place", async () => {
    vi.stubEnv('NODE_ENV', 'development')
    const warnings = watchWarnings()
    const { html, tree } = await render(BAD + fence('js', 'fine()'))
    const told = expect.stringMatching(/page\.md:3:4: .*`gone`/)
    expect([selectAll('.codenotes-mistake > pre', tree).map(textOf), warnings()]).toEqual([
      [told, 'a() // @1\n@1{match: "gone", content: "n"}\n'],
      [told],
    ])
    expect([textOf(select('figure code', tree)), html.match(/[{}]/g)]).toEqual(['fine()', null])
  })

  test('in the options is thrown for each document, since mdsvex would drop a plugin that threw at once', async () => {
    const transform = codenotes({ onError: 'never' })
    for (const contents of ['One', 'Two'])
      expect((await failure(transform(parse(contents), { contents }))).message).toContain('`onError`')
  })
})

describe('a warning', () => {
  test("is told once for a document's two renders, and again if it comes back", async () => {
    const warnings = watchWarnings()
    const [first, second] = [newPath(), newPath()]
    async function told(lang, filename) {
      await render(`Words\n\n${fence(lang, 'a')}`, {}, { filename })
      return warnings()
    }
    const about = (path) => [expect.stringContaining(`rehype-codenotes: ${path}:3:1: Unknown language \`nolang\``)]
    expect(await told('nolang', first)).toEqual(about(first))
    expect(await told('nolang', second)).toEqual(about(second))
    expect([await told('nolang', first), await told('js', first)]).toEqual([[], []])
    expect(await told('nolang', first)).toEqual(about(first))
  })

  test('about the options is told once, however often the plugin is set up', async () => {
    const warnings = watchWarnings()
    for (const source of ['a', 'b']) await render(fence('js', source), { colour: 'red' })
    expect(warnings()).toEqual([expect.stringMatching(/^rehype-codenotes: Unknown option `colour`/)])
  })
})

describe('an included file', () => {
  function site(text) {
    const root = scratch({ 'examples/a.py': text })
    const filename = join(root, 'page.md')
    const page = (markdown) => render(markdown, { include: join(root, 'examples') }, { filename })
    return { filename, page, file: join(root, 'examples/a.py') }
  }
  const INCLUDING = fence('file=./examples/a.py', '')

  test('is shown with its notes', async () => {
    const { code, notes } = await site('a = {}  # @1{match: "a", content: "The note"}\n').page(INCLUDING)
    expect([code, notes]).toEqual(['a = {}', { 1: { row: 1, text: 'a', body: 'The note' } }])
  })

  test('has its mistakes told at its own lines', async () => {
    const { page, file } = site('a = 1  # @1\n\n# @1{match: "gone", content: "n"}\n')
    const { loc } = await failure(page(INCLUDING))
    expect([resolve(loc.file), loc.line, loc.column]).toEqual([file, 3, 6])
  })

  test('is watched for the document that includes it, for as long as it does', async () => {
    const { page, filename, file } = site('a = 1\n')
    const { markup } = watchIncludes()
    const { template: content } = await page(INCLUDING)
    expect(markup({ content, filename })).toEqual({ code: content, dependencies: [file] })
    expect(markup({ content, filename: newPath() })).toBe(undefined)
    await page(fence('py', 'a = 1'))
    expect(markup({ content, filename })).toBe(undefined)
  })
})
