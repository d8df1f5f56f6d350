// Our engine skips most searches. Whatever it answers must be what Oniguruma alone answers.
import fc from 'fast-check'
import { bundledLanguagesInfo } from 'shiki/langs'
import { expect, test } from 'vitest'
import { compareEngines, patternsAndLine } from '../../../fixtures/support/engines.js'

test('random patterns', () =>
  fc.assert(
    fc.asyncProperty(patternsAndLine, async ([patterns, line]) => {
      expect(await compareEngines(patterns, [line])).toEqual([])
    }),
    { seed: 1, numRuns: 5000 },
  ))

test.each([
  ['a(?i)b|c', 'aC c'],
  ['(?i:x)[^a]|[^a]', 'A'],
  ['a{2}?b', 'b'],
  ['[:alpha:]', 'b:'],
  ['[]a]b', ']b'],
  ['(?i)k', '\u212a'],
  ['[[:alpha:]]', '1é'],
  ['$.*+', 'a'],
  ['\\b.+', '-a'],
  ['(?i:a(?<=[_[:alpha:]]{0}a{1}?))', 'a'],
  ['a\\Kb', 'ab ab'],
  ['\\Gb|c', 'abc'],
])('%s on %j', async (pattern, line) => expect(await compareEngines([pattern], [line])).toEqual([]))

test("every bundled grammar's patterns, on lines made of their own text", async () => {
  for (const info of bundledLanguagesInfo) {
    const grammar = JSON.stringify((await info.import()).default.at(-1))
    const patterns = new Set(
      grammar.match(/(?<="(?:match|begin)":)"(?:\\.|[^"\\])*"/g)?.map((json) => JSON.parse(json)),
    )
    // The longest are slow to compile, and the colour tests reach them.
    for (const pattern of [...patterns].filter((source) => source.length < 200)) {
      const text = pattern
        .replace(/\(\?<?[:!=>i]+\)?|\\[bAG]|(?<!\\)[()?*+^$]|\\(?![a-z])/g, '')
        .replace(/\\s/g, ' ')
        .replace(/\\\w|\[.*?\]+/g, 'a')
      const lines = [text, text.split('|').at(-1).toUpperCase(), ` ${text.split('|')[0]}`]
      expect(await compareEngines([pattern], lines, 1)).toEqual([])
    }
  }
})
