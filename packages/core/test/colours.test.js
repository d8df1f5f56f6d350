// Our scanner is not Shiki's own, so every character is compared with what stock Shiki gives it.
import { annotate } from 'rehype-codenotes'
import { bundledLanguagesInfo, bundledThemesInfo, createHighlighter } from 'shiki'
import { expect, test } from 'vitest'
import { parse, select, textOf } from '../../../fixtures/support/render.js'
import { readCorpus, withNotes } from '../../../scripts/bench/corpus.mjs'
import { embeddedLanguages } from '../src/scan/languages.js'

// Both have italics and bold, and rules that depend on outer scopes.
const themes = { light: 'catppuccin-latte', dark: 'one-dark-pro' }

/** One entry for each character that is not space. */
function styles(html) {
  const found = []
  const visit = (node, style) => {
    if (node.type === 'text')
      for (const char of node.value.match(/\S/gu) ?? []) found.push(`${char} ${style.toLowerCase()}`)
    for (const child of node.children ?? []) visit(child, node.properties?.style ?? style)
  }
  const pre = select('pre', parse(html))
  // What has no style of its own takes the colours of the `<pre>`.
  visit(select('code', pre), pre.properties.style.replace(/background-color:[^;]*;|--[\w-]+-bg:[^;]*;/g, ''))
  return [pre.properties.style, pre.properties.className, textOf(pre), ...found]
}

/** A new highlighter, since what Shiki has loaded changes how it reads other languages. */
async function withStock(lang, code, use) {
  const { id, import: load } = bundledLanguagesInfo.find((info) => info.id === lang || info.aliases?.includes(lang))
  const optional = (await load()).default.flatMap((grammar) => grammar.embeddedLangsLazy ?? [])
  const stock = await createHighlighter({
    langs: [...embeddedLanguages(code, id).filter((name) => optional.includes(name)), id],
    themes: [],
  })
  await use(stock)
  stock.dispose()
}

async function compare(stock, lang, source, options = { themes }) {
  await stock.loadTheme(...Object.values(options.themes ?? [options.theme]))
  const { html, code } = await annotate(source, { lang, ...options })
  expect(styles(html), source).toEqual(styles(stock.codeToHtml(code, { lang, ...options, tokenizeTimeLimit: 0 })))
}

const byLanguage = {}
for (const fence of readCorpus().flat()) {
  const key = [fence.lang, ...embeddedLanguages(fence.code, fence.lang)].join(' ')
  byLanguage[key] = [...(byLanguage[key] ?? []), fence]
}

test.each(Object.keys(byLanguage))("the benchmark's fences: %s", (key) => {
  const [{ lang, code }] = byLanguage[key]
  return withStock(lang, code, async (stock) => {
    for (const fence of byLanguage[key]) {
      await compare(stock, lang, fence.code)
      await compare(stock, lang, (await withNotes(fence, annotate)).code, { themes, columns: false })
    }
  })
})

const SYNTAX = `#!/usr/bin/env tool
# Title *one* **two** \`three\` [link](http://a.b/c)
import { a as b } from "c\\n"; // TODO: why
/* block
   comment */ -- dash ; semi % per

@decorator(x = 0x1F, y = 1.5e3)
public static function Name<T>(a: int, $b = 'é😀') -> Größe { return a?.b[0] ** 2 <= /re[a-z]+/g.test(\`x\${y}\`); }
SELECT Count(*) FROM t WHERE a IS NOT NULL;
<div class="a" :b={c}>text &amp; {{ d | e }}<style>a:hover { color: #fff; top: 1px }</style></div>
key: [1, true, null]
  - item: |
(defn f [x] (if x :a #t))
\\section{A} $x^2$ <% y %> {% if z %}
cat <<EOF
$HOME
EOF`

/** Lines of the words and marks in a grammar's own patterns, which reach rules that `SYNTAX` does not. */
function vocabulary(grammar) {
  const patterns = JSON.stringify(grammar).match(/"(?:match|begin)":"(?:\\.|[^"\\])*"/g) ?? []
  const words = [
    ...new Set(
      patterns.flatMap(
        (pattern) =>
          pattern
            .slice(9)
            .replace(/\\\\\w/g, ' ')
            .match(/[@#$%.]?[A-Za-z][\w-]+/g) ?? [],
      ),
    ),
  ]
  const picked = words.filter((_, index) => index % Math.ceil(words.length / 120) === 0)
  const shapes = [
    (w) => `${w} a = 1`,
    (w) => `  x.${w}(b, "c");`,
    (w) => `${w.toUpperCase()} É: ${w}`,
    (w) => `${w} B { }`,
  ]
  return picked.map((word, index) => shapes[index % shapes.length](word)).join('\n')
}

test.each(bundledLanguagesInfo.map((info) => [info.id, info]))('every language: %s', async (lang, info) => {
  const words = vocabulary((await info.import()).default.at(-1))
  await withStock(lang, SYNTAX, async (stock) => {
    await compare(stock, lang, SYNTAX)
    await compare(stock, lang, words)
  })
})

test('every theme, alone', () =>
  withStock('tsx', SYNTAX, async (stock) => {
    for (const { id } of bundledThemesInfo) await compare(stock, 'tsx', SYNTAX, { theme: id })
  }))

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
