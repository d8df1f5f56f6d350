// Our engine skips most searches. Whatever it answers must be what Oniguruma alone answers.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectSameMatches, lengthened, patternsAndLine } from '../../../fixtures/support/engines.js'

test('random patterns', () => {
  let searches = 0
  let matches = 0
  fc.assert(
    fc.property(patternsAndLine, ([patterns, line]) => {
      const counts = expectSameMatches(patterns, [line])
      searches += counts.searches
      matches += counts.matches
    }),
    { seed: 1, numRuns: 8000 },
  )
  // Both outcomes must be common: a skipped search shows only where there is a match to miss.
  expect(matches).toBeGreaterThan(25_000)
  expect(searches - matches).toBeGreaterThan(8000)
})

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
  ['[[:alpha:]]', '→Ⓐ'],
  ['[[:upper:]]', '→🄰'],
  ['[[:alnum:]]', '→٣'],
  ['[^[:alpha:]]', 'a🙂'],
  ['(?i)ⓐ|k', '…Ⓐ K'],
  ['\\(\\g<0>?\\)', 'a(())'],
  ['(?x) b # to the end', 'ab'],
])('%s on %j', (pattern, line) => {
  expectSameMatches([pattern], [line])
  expectSameMatches([lengthened(pattern)], [line])
})

test('a long pattern on short and long lines in turn', () => {
  const patterns = [lengthened('(?<=b)a+'), lengthened('\\w(?=\\()')]
  const lines = ['baa c(', `${'ab '.repeat(400)}baa c(`, `${'語'.repeat(400)}baa`, 'c( ba']
  expect(expectSameMatches(patterns, lines, 30)).toEqual({ searches: 73, matches: 70 })
})

test('no punctuation or symbol is in a class of letters, unless it is alphabetic', () => {
  const all = Array.from({ length: 0x20000 - 0x80 }, (_, index) => String.fromCodePoint(index + 0x80))
  const line = all.filter((character) => /(?!\p{Alphabetic})[\p{P}\p{S}]/u.test(character)).join('')
  expect(line.length).toBeGreaterThan(9000)
  for (const pattern of ['[[:alnum:]]', '[[:alpha:]]', '[[:lower:]]', '[[:upper:]]', '(?i)[[:alpha:]]'])
    expect(expectSameMatches([pattern], [line], 1)).toEqual({ searches: 1, matches: 0 })
})
