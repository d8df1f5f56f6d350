// Our engine skips most searches. Whatever it answers must be what Oniguruma alone answers.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compareEngines, lengthened, patternsAndLine } from '../../../fixtures/support/engines.js'

test('random patterns', () =>
  fc.assert(
    fc.asyncProperty(patternsAndLine, async ([patterns, line]) => {
      expect(await compareEngines(patterns, [line])).toEqual([])
    }),
    { seed: 1, numRuns: 8000 },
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
  ['[[:alpha:]]', '→Ⓐ'],
  ['[[:upper:]]', '→🄰'],
  ['[[:alnum:]]', '→٣'],
  ['[^[:alpha:]]', 'a🙂'],
  ['(?i)ⓐ|k', '…Ⓐ K'],
  ['\\(\\g<0>?\\)', 'a(())'],
  ['(?x) b # to the end', 'ab'],
])('%s on %j', async (pattern, line) => {
  expect(await compareEngines([pattern], [line])).toEqual([])
  expect(await compareEngines([lengthened(pattern)], [line])).toEqual([])
})

test('a long pattern on short and long lines in turn', async () => {
  const patterns = [lengthened('(?<=b)a+'), lengthened('\\w(?=\\()')]
  expect(
    await compareEngines(patterns, ['baa c(', `${'ab '.repeat(400)}baa c(`, `${'語'.repeat(400)}baa`, 'c( ba'], 30),
  ).toEqual([])
})

test('no punctuation or symbol is in a class of letters, unless it is alphabetic', async () => {
  const all = Array.from({ length: 0x20000 - 0x80 }, (_, index) => String.fromCodePoint(index + 0x80))
  const line = all.filter((character) => /(?!\p{Alphabetic})[\p{P}\p{S}]/u.test(character)).join('')
  expect(line.length).toBeGreaterThan(9000)
  for (const pattern of ['[[:alnum:]]', '[[:alpha:]]', '[[:lower:]]', '[[:upper:]]', '(?i)[[:alpha:]]'])
    expect(await compareEngines([pattern], [line], 1)).toEqual([])
})
