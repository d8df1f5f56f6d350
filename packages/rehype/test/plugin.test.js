import { compile } from '@mdx-js/mdx'
import codenotes from 'rehype-codenotes'
import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { describe, expect, test, vi } from 'vitest'
import {
  failure,
  fence,
  fromHtml,
  fromMarkdown,
  read,
  select,
  selectAll,
  textOf,
} from '../../../fixtures/support/render.js'

const SOURCE = 'f(x) // @1\n\n@1{match: "x", content: "n"}'
const NOTES = { 1: { row: 1, text: 'x', body: 'n' } }
const ids = (html) => selectAll('[id]', read(html).tree).map((node) => node.properties.id)

test.each(['js', 'JavaScript', 'MJS', 'mine'])('takes the language %s', async (lang) => {
  const { html, notes, messages } = await fromMarkdown(fence(lang, SOURCE), { langAlias: { Mine: 'js' } })
  expect([notes, messages, html.includes('data-col="1" style="color:')]).toEqual([NOTES, [], true])
})

test('takes a grammar and a theme of its own', async () => {
  const grammar = {
    name: 'toy',
    scopeName: 'source.toy',
    patterns: [{ match: '~.*', name: 'comment.line' }],
    repository: {},
  }
  const theme = { name: 'toy', tokenColors: [{ scope: 'comment', settings: { foreground: '#123456' } }] }
  const { code, html } = await fromMarkdown(fence('toy', 'a ~ why @1\n@1{content: "n"}'), { langs: [grammar], theme })
  expect([code, html.includes('color:#123456')]).toEqual(['a ~ why', true])
})

test('a block with no language is left alone, unless it has notes or there is a default', async () => {
  expect((await fromMarkdown('```\nlet a\n```')).html).toBe('<pre><code>let a\n</code></pre>')
  expect((await fromMarkdown(fence('', SOURCE))).notes).toEqual(NOTES)
  expect((await fromMarkdown('```\nlet a\n```', { defaultLanguage: 'js' })).html).toContain('data-lang="js"')
})

test("only: 'annotated', excludeLangs and hand-made markup leave blocks as they are", async () => {
  const html = '<pre><code class="language-nosuch">a // see @1</code></pre>'
  expect(await fromHtml(html, { only: 'annotated' })).toMatchObject({ html, messages: [] })
  expect((await fromMarkdown(fence('js', SOURCE), { only: 'annotated' })).notes).toEqual(NOTES)
  for (const kept of [
    '<pre><code class="language-math">a</code></pre>',
    '<pre><code class="language-js"><a href="/f">f</a>()</code></pre>',
  ]) {
    expect((await fromHtml(kept)).html).toBe(kept)
  }
})

test('running twice changes nothing, in one pipeline or in two', async () => {
  const markdown = `${fence('js title="a"', SOURCE)}\n${fence('js codenotes=false', SOURCE)}\n${fence('js', 'f() // @1\n@1{markdown: "```js\\na\\n```"}')}`
  const { html } = await fromMarkdown(markdown)
  expect(selectAll('figure', read(html).tree)).toHaveLength(3)
  const twice = unified()
    .use(remarkParse)
    .use(remarkRehype)
    .use(codenotes)
    .use(() => codenotes())
    .use(rehypeStringify)
  expect(String(await twice.process(markdown))).toBe(html)
  expect((await fromHtml(html)).html).toBe(html)
})

test("keeps the author's ids, classes and attributes", async () => {
  const { tree } = await fromHtml(
    `<pre id="p" class="wide" data-x="1" style="margin:0"><code id="c" class="language-js mine" translate="no">${SOURCE}</code></pre>`,
  )
  expect(
    select('pre#p.shiki.wide[data-x="1"][style$="margin:0"] > code#c.language-js.mine[translate=no]', tree),
  ).toBeTruthy()
  expect(select('[data-note-body]', tree).properties.id).toBe('p-1')
})

describe('fence meta', () => {
  const INFO = 'js title="a {2} \\"b\\".js" showLineNumbers{7} {1,3-4}'
  const check = (tree) => {
    expect(select('figure', tree).properties).toMatchObject({
      dataFile: 'a {2} "b".js',
      dataLang: 'js',
      dataLineNumbers: '',
      style: '--codenotes-before:6',
    })
    expect(selectAll('.highlighted', tree).map(textOf)).toEqual(['a', 'c', 'd'])
  }
  const BODY = '// @1\na\nb\nc\nd\ne\n@1{content: "n"}'

  test('is read, and counts shown rows', async () =>
    check((await fromMarkdown(fence(INFO.replaceAll('\\', '\\\\'), BODY))).tree))

  test('survives rehype-raw', async () => {
    const processor = unified().use(remarkParse).use(remarkRehype).use(rehypeRaw).use(codenotes).use(rehypeStringify)
    check(read(String(await processor.process(fence(INFO, BODY)))).tree)
  })

  test('may touch the language, or stand without one', async () => {
    expect(
      selectAll('[data-lang=js] .highlighted', (await fromMarkdown(fence('js{2}', 'a\nb'))).tree).map(textOf),
    ).toEqual(['b'])
    expect((await fromMarkdown(fence('title="a b"', 'a'))).html).toContain('data-file="a b" data-lang="text"')
  })

  test('codenotes=false shows the block as written', async () => {
    expect(await fromMarkdown(fence('js codenotes=false', SOURCE))).toMatchObject({ code: SOURCE, messages: [] })
    expect((await fromHtml(`<pre data-codenotes="false"><code class="language-js">${SOURCE}</code></pre>`)).code).toBe(
      SOURCE,
    )
  })
})

describe('a list after the block', () => {
  test('counts from `start`, and keeps what the host rendered', async () => {
    const { notes, tree } = await fromMarkdown(
      `${fence('js', 'a // @3\nb // @4')}\n3. [x](/x)\n\n4. y\n\n   \`\`\`py\n   z\n   \`\`\``,
    )
    expect(notes[3]).toEqual({ row: 1, text: 'a', body: 'x' })
    expect([
      select('[data-note-body="3"] a[href="/x"]', tree),
      select('[data-note-body="4"] [data-lang=py]', tree),
    ]).not.toContain(undefined)
  })

  test.each([
    ['an item has no hook', 'a // @1'],
    ['the block has definitions', 'a // @1 @2\n@1{content: "n"}'],
  ])('stays when %s', async (_, source) => {
    expect(textOf(select('ol', (await fromMarkdown(`${fence('js', source)}\n1. x\n2. y`)).tree))).toBe('\nx\ny\n')
  })
})

test('MDX: blocks inside components, and components inside notes', async () => {
  const mdx = `<Tabs>\n\n${fence('js title="t"', 'f() // @1')}\n1. <Counter start={1 + 1} />\n\n</Tabs>`
  const output = String(await compile(mdx, { rehypePlugins: [codenotes], jsx: true }))
  expect(output).toMatch(/<Tabs>.*data-file="t".*data-note-body="1"[^>]*><Counter start=\{1 \+ 1\} \/>/s)
})

test('ids are unique within and between documents, and the same each time', async () => {
  const block = fence('js', SOURCE)
  const inputs = [
    block + block,
    `Other\n\n${block}`,
    { value: block, path: 'a.md' },
    { value: block, path: 'b.md' },
    fence('js id=x', SOURCE).repeat(2),
  ]
  const render = async () =>
    (await Promise.all(inputs.map((input) => fromMarkdown(input)))).map(({ html }) => html).join('')
  const page = await render()
  expect(selectAll('[data-note-body][id]', read(page).tree)).toHaveLength(7)
  expect(new Set(ids(page)).size).toBe(ids(page).length)
  expect(await render()).toBe(page)
})

describe("mistakes are placed in the author's file", () => {
  const BAD = 'a < b // @1\n\n@1{title: "<", match: "gone", content: "n"}'
  const indent = (prefix, text) => text.replace(/^/gm, prefix)

  test.each([
    ['a fence in a list', `Text\n\n1. Item\n\n${indent('   ', fence('js', BAD))}`, fromMarkdown],
    ['a fence in a quote', indent('> ', fence('js', BAD)), fromMarkdown],
    ['a fence on the line of its bullet', `- ${indent('  ', fence('js', BAD)).trim()}`, fromMarkdown],
    ['an indented block', `Text\n\n${indent('    ', BAD)}`, fromMarkdown],
    ['CRLF', `Text\n\n${fence('js', BAD)}`.replaceAll('\n', '\r\n'), fromMarkdown],
    [
      'HTML with entities',
      `<p>Text</p>\n<pre><code class="language-js">${BAD.replaceAll('<', '&lt;')}</code></pre>`,
      fromHtml,
    ],
    ['HTML that starts on a new line', `<pre class="language-js">\n${BAD.replaceAll('<', '&lt;')}</pre>`, fromHtml],
    [
      'highlighted HTML',
      `<pre class="language-js">${BAD.replaceAll('<', '&lt;').replace(/\w+:/g, '<span>$&</span>')}</pre>`,
      fromHtml,
    ],
  ])('%s', async (_, value, render) => {
    const { line, column, file, message } = await failure(render({ value, path: 'doc.md' }))
    expect(value.split(/\r?\n/)[line - 1].slice(column - 1)).toMatch(/^match/)
    expect([file, message]).toEqual(['doc.md', expect.stringContaining(`doc.md:${line}:${column}`)])
  })

  test('an unknown language, on its fence', async () => {
    const { messages } = await fromMarkdown(`Text\n\n${fence('pyton', 'a')}`)
    expect(messages).toMatchObject([
      { line: 3, column: 1, ruleId: 'unknown-language', reason: expect.stringContaining('`python`') },
    ])
  })

  test("onError: 'warn' keeps the block and its list", async () => {
    const { code, messages, tree } = await fromMarkdown(`${fence('js', BAD)}\n1. x`, { onError: 'warn' })
    expect([code, textOf(select('li', tree)), messages.map((message) => message.fatal)]).toEqual([BAD, 'x', [false]])
  })
})

test.each([
  [{ theme: 'nrod' }, '`nord`'],
  [{ themes: {} }, '`themes`'],
  [{ langs: ['nosuch'] }, 'nosuch'],
  [{ only: 'some' }, '`only`'],
  [{ popover: { placement: 'up' } }, '`up`'],
])('refuses the options %j', (options, words) => {
  expect(() => codenotes(options)).toThrow(words)
})

test('one highlighter serves any number of processors', async () => {
  const warn = vi.spyOn(console, 'warn')
  const instantiate = vi.spyOn(WebAssembly, 'instantiate')
  await Promise.all(
    Array.from({ length: 30 }, (_, index) => fromMarkdown(fence('js', SOURCE), { langAlias: { [`a${index}`]: 'js' } })),
  )
  expect([warn.mock.calls, instantiate.mock.calls.length <= 1]).toEqual([[], true])
})

test('the output does not depend on how slow the clock says the scan is', async () => {
  const render = async (name) => (await fromMarkdown(fence('js', `const ${name} = f(1, "a")`))).html.replace(name, '')
  const expected = await render('aa')
  let now = 0
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => 1000 * now++)
  const slow = await render('bb')
  clock.mockRestore()
  expect(slow).toBe(expected)
})

test('columns: false keeps rows and notes', async () => {
  const { html, notes } = await fromMarkdown(fence('js', SOURCE), { columns: false })
  expect([notes, html.includes('data-col')]).toEqual([NOTES, false])
})
