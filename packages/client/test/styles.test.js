// The stylesheet after other tools, and beside other stylesheets.
import { readFileSync } from 'node:fs'
import typography from '@tailwindcss/typography'
import cssnano from 'cssnano'
import { transform } from 'lightningcss'
import postcss from 'postcss'
import { compile } from 'tailwindcss'
import { describe, expect, test, vi } from 'vitest'
import { block, expectShown, GAP, usePages } from '../../../fixtures/support/page.js'
import { byDataTheme, expectLegible } from '../../../fixtures/support/reader.js'
import { fence, fromHtml, fromMarkdown } from '../../../fixtures/support/render.js'
import { expectTrueSizes, FAR, farBlocks } from '../../../fixtures/support/skipping.js'

const site = usePages()
const OURS = readFileSync('dist/codenotes.css', 'utf8')
const RICH = `# Head

**Bold**, *slanted*, \`code\`, <kbd>K</kbd> and [a link](#x).

| head | two |
|---|---|
| a | b |
| c | d |

> Quote

- item

~~~js
let a = 1 // why
~~~`
const SAMPLE = `${fence('js title="a.js" showLineNumbers {2}', `send(mail, now) // @1\nnext()\n@1{match: "mail", title: "T", markdown: ${JSON.stringify(RICH)}}`)}
${fence('yaml', 'port: 80 # @1')}
1. From a **list**, with \`code\` and [a link](#x)`
const sample = async () => GAP.repeat(2) + (await fromMarkdown(SAMPLE)).html + GAP.repeat(3)
const style = (page, selector, name) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, key) => getComputedStyle(node)[key], name)

async function openWith(css, body) {
  const page = await site.open(body ?? (await sample()))
  const fulfil = vi.fn((route) => route.fulfill({ body: css, contentType: 'text/css' }))
  await page.route('**/codenotes.css', fulfil)
  await page.reload()
  // Our own stylesheet would pass as well.
  expect([css === OURS, fulfil.mock.calls.length]).toEqual([false, 1])
  return page
}

const OLD = { chrome: 80 << 16, firefox: 78 << 16, safari: 13 << 16 }
test.each([
  [
    'Lightning CSS with old targets',
    () => String(transform({ code: Buffer.from(OURS), targets: OLD, minify: true }).code),
  ],
  ['PostCSS with cssnano', async () => (await postcss([cssnano()]).process(OURS, { from: undefined })).css],
])('after %s', async (_, process) => {
  const css = await process()
  const page = await openWith(css)
  await expectLegible(page)
  await expectLegible(page, { setScheme: byDataTheme })
  await expectTrueSizes(await openWith(css, await farBlocks()))
})

test('in a browser with no light-dark(), color-mix(), style queries or :has()', async () => {
  const page = await openWith(
    OURS.replace(/light-dark\(|color-mix\(|@container|:has\(/g, (word) => word.replace(/\w/, 'x')),
  )
  await expectLegible(page, { follows: false })
  await expectLegible(page, { setScheme: byDataTheme })
})

async function tailwind() {
  const read = (name) => readFileSync(`node_modules/tailwindcss/${name}.css`, 'utf8')
  const css = `${read('theme')}${read('preflight')}@tailwind utilities;@plugin "typography";`
  const compiler = await compile(css, { loadModule: async () => ({ module: typography, base: '', path: '' }) })
  return compiler.build(['prose', 'prose-invert'])
}
const installed = (path) => () => readFileSync(`node_modules/${path}`, 'utf8')
const HEAVY = `#page :is(p, strong, em, th, td, tr, li, code, kbd, summary, samp, h1, blockquote, a) { color: #888; background: #888 }
#page code::before { content: "x" } * { color: #888; letter-spacing: 2px } article span { padding: 3px; color: #888 }
.content :not(span) + :not(span) { margin-top: 1rem } .content [role=button]:focus { padding: 9px; border: 0 }`

describe.each([
  ['Tailwind prose', tailwind, 'prose'],
  ['Tailwind prose-invert', tailwind, 'prose prose-invert'],
  ['Pico', installed('@picocss/pico/css/pico.css')],
  ['dark Water.css', installed('water.css/out/dark.css')],
  ["GitHub's dark Markdown", installed('github-markdown-css/github-markdown-dark.css'), 'markdown-body'],
  ['Bootstrap', installed('bootstrap/dist/css/bootstrap.css')],
  ['rules scoped by an id', () => HEAVY, 'content'],
])('beside %s', (_, load, classes = '') => {
  test('notes are legible, and so is their list', async () => {
    const page = await site.open(`<article id="page" class="${classes}">${await sample()}</article>`, {
      head: `<style>${await load()}</style><script src="/dist/codenotes.js"></script>`,
    })
    await page.locator('details').evaluateAll((lists) => lists.map((list) => list.toggleAttribute('open')))
    await expectLegible(page, { follows: false })
  })
})

test("a site's components in a note keep their styles, and its variables and customClass work", async () => {
  const note = '<li><strong>Ours</strong> <span class="badge"><b>Theirs</b></span> <em data-scope>Scoped</em></li>'
  const { html } = await fromHtml(`<pre><code class="language-js">a // @1</code></pre><ol>${note}</ol>`, {
    popover: { customClass: 'mine' },
  })
  const css = `strong, .badge b, [data-scope] { color: rgb(200, 0, 0) } :root { --codenotes-color: rgb(0, 0, 90) }
.mine { background: rgb(255, 255, 200); max-width: 90px } .mine .codenotes-note strong { font-weight: 900 }`
  const page = await site.open(`<style>${css}</style>${GAP}${html}`)
  await page.click('[data-note]')
  const seen = [
    ['strong', 'color'],
    ['strong', 'fontWeight'],
    ['b', 'color'],
    ['em', 'color'],
    ['.mine', 'backgroundColor'],
    ['.mine', 'width'],
  ]
  expect(await Promise.all(seen.map(([selector, name]) => style(page, selector, name)))).toEqual([
    'rgb(0, 0, 90)',
    '900',
    'rgb(200, 0, 0)',
    'rgb(200, 0, 0)',
    'rgb(255, 255, 200)',
    '90px',
  ])
})

test.each(['pre', 'pre code', '.shiki'])('%s { white-space: pre-wrap } wraps lines', async (selector) => {
  const html = await block(`${'word '.repeat(40)}end\n`.repeat(9).trim(), 'js showLineNumbers {2}')
  const page = await site.open(`<style>${selector} { white-space: pre-wrap }</style>${html}`, { width: 400 })
  await expect.poll(() => page.locator('pre').evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0)
  // Code that is cut off, or not yet laid out, does not scroll either.
  const [first, last] = await Promise.all(
    [0, 40].map((index) => page.locator('[data-row="1"] [data-col]').nth(index).boundingBox()),
  )
  expect(last.y).toBeGreaterThan(first.y + first.height)
})

describe('blocks that are skipped while off screen', () => {
  const longPage = async () => {
    const rows = (name) => Array.from({ length: 30 }, (_, row) => `\t${name}_${row}()`).join('\n')
    const one = (name, info) => block(`${rows(name)} // @1\n@1{content: "On ${name}"}`, `js id=${name} ${info}`)
    const blocks = await Promise.all(
      ['', 'showLineNumbers', '{3}', 'title=t', '', ''].map((info, at) => one(`b${at}`, info)),
    )
    return blocks.join('') + (await block(`${'wide '.repeat(99)}\n`.repeat(12)))
  }

  test('have their true size before they are shown', async () => {
    await expectTrueSizes(await site.open(FAR + (await longPage())), 7)
  })

  test('hand their size to the code alone, so that tokens of different blocks share computed styles', async () => {
    const page = await site.open(await longPage())
    const rows = await page.evaluate(() =>
      ['code', '.line', 'button', 'details'].map((part) =>
        getComputedStyle(document.querySelector(`#b0 ${part}`)).getPropertyValue('--cn-rows'),
      ),
    )
    expect(rows).toEqual(['30', '', '', ''])
  })

  test('are reached by a link and by find-in-page', async () => {
    const page = await site.open(await longPage(), { hash: '#b4-1' })
    await expectShown(page, 'On b4')
    await expectLegible(page, { selector: '#b4 [data-note]' })
    expect(await page.evaluate(() => window.find('b1_17', true, false, true))).toBe(true)
  })
})

test('a diagram that a later plugin puts in place of the code has no frame and no copy button', async () => {
  const { html } = await fromMarkdown(fence('mermaid', 'graph TD'))
  // What rehype-mermaid leaves, by its strategies.
  const diagrams = ['<svg width="9" height="9"></svg>', '<pre class="mermaid">graph TD</pre>']
  const page = await site.open(diagrams.map((diagram) => html.replace(/<pre.*<\/pre>/s, diagram)).join('') + html)
  const looks = await page
    .locator('figure')
    .evaluateAll((figures) =>
      figures.map((figure) => [
        getComputedStyle(figure).borderTopWidth,
        figure.querySelector('button').checkVisibility(),
      ]),
    )
  expect(looks).toEqual([
    ['0px', false],
    ['0px', false],
    ['1px', true],
  ])
})
