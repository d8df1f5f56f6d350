import { annotate } from 'rehype-codenotes'
import { bundledLanguagesInfo, bundledThemesInfo } from 'shiki'
import { expect, test } from 'vitest'
import { compare, SYNTAX, themes, withStock } from '../../../fixtures/support/colours.js'
import { readCorpus, withNotes } from '../../../scripts/bench/corpus.mjs'
import { embeddedLanguages } from '../src/scan/languages.js'

const byLanguage = {}
for (const fence of readCorpus().flat()) {
  const key = [fence.lang, ...embeddedLanguages(fence.code, fence.lang)].join(' ')
  byLanguage[key] = [...(byLanguage[key] ?? []), fence]
}

test('the benchmark has fences', () => {
  expect(Object.keys(byLanguage)).not.toEqual([])
})

test.each(Object.keys(byLanguage))("the benchmark's fences: %s", (key) => {
  const [{ lang, code }] = byLanguage[key]
  return withStock(lang, code, async (stock) => {
    for (const fence of byLanguage[key]) {
      await compare(stock, lang, fence.code)
      await compare(stock, lang, (await withNotes(fence, annotate)).code, { themes, columns: false })
    }
  })
})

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
