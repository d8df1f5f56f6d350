// Blocks that another tool has coloured. The files in fixtures/highlighted are those tools' real output.
import { readdirSync, readFileSync } from 'node:fs'
import Prism from 'prismjs'
import { codeToHtml } from 'shiki'
import { expect, test } from 'vitest'
import { fromHtml, select, selectAll } from '../../../fixtures/support/render.js'

const SOURCE = readFileSync('fixtures/highlighted/source.txt', 'utf8')
const EXPECTED = { code: 'let a = 1 < 2\n\n42', notes: { 1: { row: 1, text: '1 < 2', body: 'True' } }, messages: [] }

const OUTPUTS = readdirSync('fixtures/highlighted').filter((name) => name.endsWith('.html'))

test('there are outputs with line numbers and without', () => {
  expect(new Set(OUTPUTS.map((name) => name.includes('numbers')))).toEqual(new Set([true, false]))
})

test.each(OUTPUTS)('%s', async (name) => {
  const result = await fromHtml(readFileSync(`fixtures/highlighted/${name}`, 'utf8'))
  expect(result).toMatchObject(EXPECTED)
  expect(selectAll('pre, table', result.tree).map((node) => node.tagName)).toEqual(['pre'])
  expect('dataLineNumbers' in select('figure', result.tree).properties).toBe(name.includes('numbers'))
})

test('Shiki', async () => {
  const html = (await codeToHtml(SOURCE.trim(), { lang: 'js', theme: 'nord' })).replace(
    '<pre',
    '<pre data-language="js"',
  )
  const result = await fromHtml(html)
  expect(result).toMatchObject(EXPECTED)
  expect(result.html).not.toMatch(/nord|#2e3440/)
})

test('Prism, also with <br> for line breaks', async () => {
  const html = `<pre class="language-js"><code class="language-js">${Prism.highlight(SOURCE, Prism.languages.js, 'js')}</code></pre>`
  expect(await fromHtml(html)).toMatchObject(EXPECTED)
  expect(await fromHtml(html.replaceAll('\n', '<br>'))).toMatchObject(EXPECTED)
})

test.each(['highlight', 'highlight-box', 'language-de'])("an author's own <div class=%s> stays", async (name) => {
  const { html } = await fromHtml(`<div class="${name}"><pre><code class="language-js">a</code></pre></div>`)
  expect(html).toMatch(`<div class="${name}"><figure class="codenotes" data-file="" data-lang="js">`)
})

test('a coloured block that names no language stays', async () => {
  const html = `<div class="highlight"><pre><code><span class="k">a</span> # @1\n@1{content: "n"}</code></pre></div>`
  expect((await fromHtml(html)).html).toBe(html)
})

test("a list after a wrapper defines notes, and the wrapper's id and other content are kept", async () => {
  const block = '<div class="highlight"><pre><code>a // @1</code></pre></div>'
  const { notes, tree } = await fromHtml(
    `<div id="w" class="language-js highlighter-rouge mine">${block}</div>\n<ol><li id="i">x</li></ol>`,
  )
  expect([notes[1].body, Boolean(select('figure#w.mine li#i', tree))]).toEqual(['x', true])
  const captioned = await fromHtml(
    '<div class="highlight"><p>Caption</p><pre><code class="language-js">a</code></pre></div>',
  )
  expect(captioned.html).toContain('<p>Caption</p><figure')
})
