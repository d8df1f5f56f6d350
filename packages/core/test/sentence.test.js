// The shortcut for simple Markdown must make just what the parser makes.
import fc from 'fast-check'
import { toHtml } from 'hast-util-to-html'
import { expect, test } from 'vitest'
import { renderRich } from '../src/render/rich.ts'
import { readSentence } from '../src/render/sentence.ts'

const parsed = async (markdown) => toHtml(await renderRich('markdown', markdown, ''))

test.each([
  ['Waits 0.5 s, then 1 s.', '<p>Waits 0.5 s, then 1 s.</p>'],
  ['`a*b` is *not* (**one thing**).', '<p><code>a*b</code> is <em>not</em> (<strong>one thing</strong>).</p>'],
  ['Gives `Map<a_b>` if x > 1', '<p>Gives <code>Map&#x3C;a_b></code> if x > 1</p>'],
])('%j needs no parser', async (markdown, html) => {
  expect([toHtml(readSentence(markdown)), await parsed(markdown)]).toEqual([html, html])
})

test.each([
  '',
  '1. a',
  '* a',
  '# a',
  '***',
  'a\nb',
  'a ',
  '[a](b)',
  'at www.a.b',
  'a <b>',
  'a &amp;',
  'a*b*c',
  '``a``',
])('%j is left to the parser', (markdown) => expect(readSentence(markdown)).toBeUndefined())

const COMMON = ['a', 'bc', ' ', ' ', ' ', '*', '**', '`', ' *a* ', ' **a b**', '`x`', '.', '(', ')']
const RARE = [
  ...'1é語🙂_[]!<>&#;~|@\\:/-+=^$"\t\n\r\0\u00a0\u2028\ufeff\u0301',
  '```',
  '***',
  'www',
  'WWW.a.b',
  'http://a.b',
]
const piece = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...COMMON) }, fc.constantFrom(...RARE))

test('whatever it takes, the parser reads the same way', async () => {
  const lines = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 8 }), { seed: 1, numRuns: 60_000 })
  const taken = [...new Set(lines)].filter(readSentence)
  expect(taken.length).toBeGreaterThan(1000)
  for (const line of taken) expect(toHtml(readSentence(line)), line).toBe(await parsed(line))
})
