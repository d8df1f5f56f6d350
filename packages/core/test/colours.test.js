import { annotate } from 'rehype-codenotes'
import { createHighlighter } from 'shiki'
import { expect, test } from 'vitest'
import { compare, SYNTAX, themes, withStock } from '../../../fixtures/support/colours.js'

test.each(['python', 'bash', 'html', 'css', 'yaml', 'rust'])('%s', (lang) =>
  withStock(lang, SYNTAX, (stock) => compare(stock, lang, SYNTAX)),
)

test.each([false, 'dark', 'light-dark()'])('defaultColor: %s', (defaultColor) =>
  withStock('js', SYNTAX, (stock) => compare(stock, 'js', SYNTAX, { themes, defaultColor })),
)

test('a block does not depend on the languages met before it', async () => {
  const render = async () =>
    (await annotate('<a @click="b">{{ c }}</a>\n<script>html`<b>`</script>', { lang: 'html' })).html
  const before = await render()
  for (const lang of ['vue', 'angular-html', 'ts-tags']) await annotate('a', { lang })
  expect(await render()).toBe(before)
})

test('a line is scanned anew when its rule began differently', async () => {
  const rule = { name: 'meta.a', begin: 'a\\n?', end: 'z', patterns: [{ match: '\\Gb', name: 'keyword' }] }
  const langs = [{ name: 'toy', scopeName: 'source.toy', patterns: [rule], repository: {} }]
  const stock = await createHighlighter({ langs, themes: [] })
  for (const source of ['a\nb', 'a \nb']) await compare(stock, 'toy', source, { themes, langs })
  stock.dispose()
})
