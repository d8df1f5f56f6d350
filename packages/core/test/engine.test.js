// Our engine skips most searches. Whatever it answers must be what Oniguruma alone answers.
import fc from 'fast-check'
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
