// Another highlighter has run first: in the same pipeline, or on a page that is then parsed again.
import shiki from '@shikijs/rehype'
import { transformerNotationDiff } from '@shikijs/transformers'
import codenotes from 'rehype-codenotes'
import expressiveCode from 'rehype-expressive-code'
import prettyCode from 'rehype-pretty-code'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { describe, expect, test } from 'vitest'
import { failure, fence, fromHtml, read, selectAll, textOf } from '../../../fixtures/support/render.js'

const CODE = 'const a = 1\n\n  const b = 2'
const NOTED = `${CODE} // @1\n\n@1{match: "b", content: "n"}`
const NOTES = { 1: { row: 3, text: 'b', body: 'n' } }
const SHIKI = [shiki, { theme: 'nord', langs: ['js'] }]
const run = async (markdown, ...plugins) =>
  String(await unified().use(remarkParse).use(remarkRehype).use(plugins).use(rehypeStringify).process(markdown))

describe.each([
  ['Expressive Code', [expressiveCode, { themes: ['nord'] }]],
  ['rehype-pretty-code', [prettyCode, { theme: 'nord' }]],
])('after %s', (_, other) => {
  test.each([CODE, NOTED, 'one()'])('%j keeps every character, its marked line and one button', async (source) => {
    const markdown = fence('js {1}', source)
    for (const { code, notes, tree } of [
      read(await run(markdown, other, codenotes)),
      await fromHtml(await run(markdown, other)),
    ]) {
      expect([code, notes]).toEqual(source === NOTED ? [CODE, NOTES] : [source, {}])
      expect([selectAll('button', tree).length, selectAll('.highlighted', tree).map(textOf)]).toEqual([
        1,
        [source.split('\n')[0]],
      ])
    }
  })
})

test("Expressive Code's title and styles stay, and its tabs come back from the document", async () => {
  const html = await run(fence('js title="a.js"', 'if (a)\n\tb()'), [expressiveCode, { themes: ['nord'] }], codenotes)
  expect([read(html).code, /^<style>.*<figure class="codenotes" data-file="a.js"/s.test(html)]).toEqual([
    'if (a)\n\tb()',
    true,
  ])
})

test('where the language is lost, a block with notes is read from the document, with its list', async () => {
  const html = await run(
    `${fence('js', 'plain()')}\n> ${fence('js title=t', 'f() // @1').replaceAll('\n', '\n> ')}\n> 1. n`,
    SHIKI,
    codenotes,
  )
  expect([read(html).notes, selectAll('figure', read(html).tree).map(({ properties }) => properties.dataFile)]).toEqual(
    [{ 1: { row: 1, text: 'f()', body: 'n' } }, ['t']],
  )
})

test('where its text has been changed too, the build stops and says what to do', async () => {
  const changing = [shiki, { ...SHIKI[1], transformers: [transformerNotationDiff()] }]
  expect(await failure(run(fence('js', `a // [!code ++]\n${NOTED}`), changing, codenotes))).toMatchObject({
    ruleId: 'untaken-notes',
    reason: expect.stringContaining('rehypeCodeOptions: false'),
  })
})

test.each([
  [
    'lines with <br>',
    '<span class="token-line"><span>a</span><br></span><span class="token-line"><span>\n</span><br></span><span class="token-line">b<br></span>',
  ],
  [
    'lines as <div>',
    '<div class="token-line">a<br></div><div class="token-line"><br></div><div class="token-line">b</div>',
  ],
  ['lines with no breaks', '<span class="line">a</span><span class="line"></span><span class="line">b</span>'],
])("Docusaurus's frame, %s", async (_, lines) => {
  const pre = `<pre class="prism-code language-js"><code>${lines}</code></pre>`
  const { code, tree } = await fromHtml(
    `<div class="language-js theme-code-block"><div class="codeBlockTitle_x">a.js</div><div>${pre}<div><button>Copy</button></div></div></div>`,
  )
  expect([code, selectAll('figcaption, button', tree).map(textOf)]).toEqual(['a\n\nb', ['a.js', '']])
})

test.each([
  '<div>a // @1</div><details><summary>2 folded lines</summary><div>b</div></details>',
  '<span class="line"><span><code>let a: 1</code></span>a // @1</span>',
  '<div><div>b</div><div>a // @1</div></div>',
])('%s is left alone, with a warning', async (inside) => {
  const html = `<pre class="language-js"><code>${inside}</code></pre>`
  expect(await fromHtml(html)).toMatchObject({ html, messages: [{ ruleId: 'untaken-notes', fatal: false }] })
})

test('a block without notes that we take from Shiki keeps the meta of its fence', async () => {
  const html = await run(
    fence('js title="a.js" {1}', CODE),
    [shiki, { ...SHIKI[1], addLanguageClass: true }],
    codenotes,
  )
  const { tree } = read(html)
  expect(selectAll('figcaption, .highlighted', tree).map(textOf)).toEqual(['a.js', 'const a = 1'])
})
