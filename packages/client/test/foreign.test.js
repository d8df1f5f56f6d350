import { readFileSync } from 'node:fs'
import hljs from 'highlight.js'
import Prism from 'prismjs'
import { codeToHtml } from 'shiki'
import { describe, expect, test } from 'vitest'
import { away, block, expectShown, expectStillShown, GAP, usePages, WIDTHS } from '../../../fixtures/support/page.js'

const site = usePages()

describe.each(WIDTHS)('at %i px', (width) => {
  async function open(body, create) {
    const page = await site.open(`${GAP}<div id="code">${body}</div>`, { width })
    const before = await page.textContent('#code')
    await page.evaluate(() => {
      window.hover = ({ file, lang, row, colStart, colEnd, text }) =>
        `${file}|${lang}|${row}|${colStart}-${colEnd}|${text}`
      window.$ = (selector) => document.querySelector(selector)
    })
    // Twice, since a page may not know what it has already done.
    await page.evaluate(create)
    const once = await page.innerHTML('#code')
    await page.evaluate(create)
    expect([await page.textContent('#code'), await page.innerHTML('#code')]).toEqual([before, once])
    return page
  }

  async function expectHover(page, text, ...expected) {
    await away(page)
    await expectShown(page)
    await page.locator(`#code :text-is("${text}")`).last().hover()
    await (expected.length > 0 ? expectShown : expectStillShown)(page, ...expected)
  }

  const CODE = '/* a\n   b */ f("😀", last)\n\n\tend'
  test.each([
    [
      'Shiki',
      async () => (await codeToHtml(CODE, { lang: 'js', theme: 'nord' })).replace('<code', '<code class="language-js"'),
    ],
    ['Prism', () => `<pre class="language-js"><code>${Prism.highlight(CODE, Prism.languages.js, 'js')}</code></pre>`],
    [
      'highlight.js',
      () => `<pre><code class="hljs language-js">${hljs.highlight(CODE, { language: 'js' }).value}</code></pre>`,
    ],
    ['our own, without columns', () => block(CODE, 'js', { columns: false })],
  ])('createFile on %s', async (_, render) => {
    const page = await open(await render(), () => codenotes.createFile($('#code > *'), { file: 'f.js', hover }))
    await expectHover(page, 'last', 'f.js|js|2|16-19|last')
    await expectHover(page, 'end', 'f.js|js|4|2-4|end')
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowRight')
    await expectShown(page, 'f.js|js|1|1-2|/*')
  })

  test.each(['plain', 'numbers-inline', 'numbers-table'])('createFile on Pygments, %s', async (name) => {
    const page = await open(readFileSync(`fixtures/highlighted/pygments-${name}.html`, 'utf8'), () =>
      codenotes.createFile($('#code'), { lang: 'js', hover }),
    )
    await expectHover(page, '42', '|js|3|1-2|42')
  })

  test('a filter chooses the tokens', async () => {
    const page = await open(`<pre>${Prism.highlight('run(arg)', Prism.languages.js, 'js')}</pre>`, () =>
      codenotes.createFile($('pre'), {
        hover,
        filter: (token, element) => token.row === 1 && Boolean(element.closest('.function')),
      }),
    )
    await expectHover(page, 'run', '||1|1-3|run')
    await expectHover(page, 'arg')
  })

  test('autocreateFiles counts what the markup leaves out', async () => {
    const rows =
      '<div data-row>a <b data-token>bb</b></div><div data-row="40">c <b data-token data-col-start="7">dd</b> <b data-token data-col="12">e</b></div>'
    const page = await open(
      `<div data-file="x">${rows}</div><div data-file="y"><div data-row><b data-token>ff</b></div></div>`,
      () => codenotes.autocreateFiles({ hover }),
    )
    for (const expected of ['x||1|3-4|bb', 'x||40|7-8|dd', 'x||40|12-12|e', 'y||1|1-2|ff'])
      await expectHover(page, expected.split('|').at(-1), expected)
  })

  test('custom elements with custom attribute names', async () => {
    const row = (text) => `<x-row data-my-row style="display:block">= <x-token data-my-token>${text}</x-token></x-row>`
    const page = await open(`<x-file data-my-file="z" style="display:block">${row('aa')}\n${row('bb')}</x-file>`, () =>
      codenotes.autocreateFiles({ fileTag: 'my-file', rowTag: 'my-row', tokenTag: 'my-token', hover }),
    )
    await expectHover(page, 'bb', 'z||2|3-4|bb')
  })

  test('createRow and createToken stand alone', async () => {
    const page = await open('<div><p>a b</p><p>cc dd</p></div><div>xx <b>yy</b> <i>zz</i></div>', () => {
      for (const row of document.querySelectorAll('p')) codenotes.createRow(row, { file: 'r', hover })
      codenotes.createToken($('b'), { hover })
    })
    await expectHover(page, 'dd', 'r||2|4-5|dd')
    await expectHover(page, 'yy', '||1|4-5|yy')
    await expectHover(page, 'zz')
  })
})
