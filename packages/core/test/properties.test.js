import fc from 'fast-check'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { annotatedSource, definitionFields, definitionNoise } from '../../../fixtures/support/generators.js'
import { read, tokensOf } from '../../../fixtures/support/render.js'

const check = (arbitrary, predicate, numRuns = 200) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), { seed: 20_261_220, numRuns })

test('the shown code is the source less its hooks and definitions', () =>
  check(annotatedSource, async ({ lang, source, shown, count }) => {
    const { code, html, notes } = await annotate(source, { lang })
    expect([code, read(html).code, notes.length]).toEqual([shown, shown, count])
  }))

test("each data-col is the token's true column, and the tokens are all but the space", () =>
  check(annotatedSource, async ({ lang, source, shown }) => {
    const tokens = tokensOf(read((await annotate(source, { lang })).html).tree)
    expect(tokens.filter((token) => token.text !== token.actual)).toEqual([])
    expect(tokens.map((token) => token.text).join('')).toBe(shown.replace(/\s/g, ''))
  }))

test('rounding is the same under any theme', () =>
  check(
    annotatedSource,
    async ({ lang, source }) => {
      const under = async (theme) => {
        const { notes, html } = await annotate(source, { lang, theme })
        return [notes, tokensOf(read(html).tree)]
      }
      const expected = await under(undefined)
      for (const theme of ['min-light', 'synthwave-84', 'none']) expect(await under(theme)).toEqual(expected)
    },
    60,
  ))

test('any text in a note comes back as that text', () => {
  const nasty = fc.array(
    fc.constantFrom('"', "'", '\\', '}', '@2{', '\n', '</div>', '&amp;', '*/', '#', '`', '“', ' '),
    { minLength: 1 },
  )
  // HTML has no way to write these two.
  const text = fc
    .oneof(
      fc.string({ unit: 'binary' }),
      nasty.map((parts) => parts.join('')),
    )
    .filter((value) => value.trim() && !/[\0\r]/.test(value))
  return check(text, async (value) => {
    const { notes, html } = await annotate(`f() // @1\n@1${JSON.stringify({ content: value, title: value })}`, {
      lang: 'js',
    })
    expect([notes[0].body, notes[0].title, read(html).notes[1].body]).toEqual([value, value, value])
  })
})

/** Gives how many of the definitions rendered, and the rules that the others broke. */
async function expectRenderedOrPlaced(definitions, runs) {
  const seen = { rendered: 0, rules: new Set() }
  await check(
    definitions,
    async (definition) => {
      const source = `f() // @1\n@1{${definition}`
      const lines = source.split(/\r\n?|\n/)
      const outcome = await annotate(source, { lang: 'js' }).catch((error) => error)
      if (outcome instanceof Error) {
        expect(outcome).toMatchObject({ fatal: true, ruleId: expect.any(String) })
        expect(outcome.column).toBeLessThanOrEqual(lines[outcome.line - 1].length + 1)
        seen.rules.add(outcome.ruleId)
      } else {
        expect(outcome.notes.length).toBeGreaterThan(0)
        seen.rendered++
      }
    },
    runs,
  )
  return seen
}

test('any definition either renders or throws a placed message', async () => {
  expect((await expectRenderedOrPlaced(definitionNoise, 1500)).rules).toContain('invalid-definition')
})

test('so does a well-formed one, with any value under any key', async () => {
  const { rendered, rules } = await expectRenderedOrPlaced(definitionFields, 600)
  expect(rendered).toBeGreaterThan(150)
  expect([...rules]).toEqual(
    expect.arrayContaining(['invalid-range', 'invalid-value', 'match-not-found', 'missing-content']),
  )
})
