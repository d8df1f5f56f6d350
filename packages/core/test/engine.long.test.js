import { bundledLanguagesInfo } from 'shiki/langs'
import { expect, test } from 'vitest'
import { expectSameMatches } from '../../../fixtures/support/engines.js'

test("every bundled grammar's patterns, on lines made of their own text", async () => {
  let searches = 0
  let matches = 0
  for (const info of bundledLanguagesInfo) {
    const grammar = JSON.stringify((await info.import()).default.at(-1))
    const patterns = new Set(
      grammar.match(/(?<="(?:match|begin)":)"(?:\\.|[^"\\])*"/g)?.map((json) => JSON.parse(json)),
    )
    // The longest are slow to compile, and the colour tests reach them.
    for (const pattern of [...patterns].filter((source) => source.length < 400)) {
      const text = pattern
        .replace(/\(\?<?[:!=>i]+\)?|\\[bAG]|(?<!\\)[()?*+^$]|\\(?![a-z])/g, '')
        .replace(/\\s/g, ' ')
        .replace(/\\\w|\[.*?\]+/g, 'a')
      const lines = [text, text.split('|').at(-1).toUpperCase(), ` ${text.split('|')[0]}`]
      const counts = expectSameMatches([pattern], lines, 1)
      searches += counts.searches
      matches += counts.matches
    }
  }
  // With room for the grammars of another release of Shiki.
  expect(searches).toBeGreaterThan(45_000)
  expect(matches).toBeGreaterThan(20_000)
})
