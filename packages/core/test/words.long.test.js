import { annotate } from 'rehype-codenotes'
import { bundledLanguagesInfo, createHighlighter } from 'shiki'
import { expect, test } from 'vitest'
import { read, tokensOf } from '../../../fixtures/support/render.js'

/** Each is scanned alone, so that none leaves a string open for the next. */
const SAMPLES = [
  'image: nginx latest\n- item_one\n  camelCase2: [alpha, été]',
  'total = first.second(third, 10px, 0xFF, 1e10, 3rd);\nSELECT name FROM users',
  'say "some words\\n" \'more words\' `last words`',
  '# a comment\n// a comment\n-- a comment\n; a comment\n/* a comment */',
  '<tag name="value">some text</tag>\n{{ item | upper }}',
  '[section]\nkey=value\n$name @name %name% :name \\name{text} --flag',
  '(define (name arg) body)\nrule { color: red }\n/^regex[abc]+$/gi',
]

/** The columns, by stock Shiki, at which a grammar cuts a word and gives both pieces the same scopes. */
function cutsIn(source, grammar) {
  let state = null
  return source.split('\n').flatMap((line, index) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state, 0)
    state = ruleStack
    return tokens
      .filter(({ scopes }, at) => String(scopes) === String(tokens[at - 1]?.scopes))
      .filter(({ startIndex }) => /^[\p{L}\p{N}_]{2}$/u.test(line.slice(startIndex - 1, startIndex + 1)))
      .map(({ startIndex }) => `${index + 1}:${startIndex + 1}`)
  })
}

test.each(bundledLanguagesInfo.map(({ id }) => id))('no word of %s is two tokens of the same scopes', async (lang) => {
  const stock = await createHighlighter({ langs: [lang], themes: [] })
  const cuts = SAMPLES.map((source) => cutsIn(source, stock.getLanguage(lang)))
  stock.dispose()
  if (lang === 'yaml') expect(cuts[0]).toContain('1:2')
  const split = []
  for (const [index, source] of SAMPLES.entries()) {
    if (cuts[index].length === 0) continue
    const tokens = tokensOf(read((await annotate(source, { lang })).html).tree)
    expect(tokens.map(({ text }) => text).join('')).toBe(source.replace(/\s/g, ''))
    split.push(...tokens.filter(({ row, col }) => cuts[index].includes(`${row}:${col}`)))
  }
  expect(split).toEqual([])
})
