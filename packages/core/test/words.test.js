import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { read, tokensOf } from '../../../fixtures/support/render.js'

test('a range on the first letter of a YAML key marks the key', async () => {
  const { html } = await annotate('image: a # @1\n@1{content: "n", range: (1, 1)}', { lang: 'yaml' })
  expect(read(html).notes[1].text).toBe('image')
})

test.each([
  ['yaml', 'image: nginx', 'image : nginx'],
  ['yaml', 'x-logging: été', 'x-logging : été'],
  ['yaml', '$ref: [𝒶b, cd]', '$ref : [ 𝒶b , cd ]'],
  ['js', 'f(g("\\n\\t"))', 'f ( g ( " \\n \\t " ) )'],
  ['ansi', '\u001b[31mwo\u001b[31mrd\u001b[32ms', 'word s'],
])('the tokens of %s %j', async (lang, source, expected) => {
  const tokens = tokensOf(read((await annotate(source, { lang })).html).tree)
  expect(tokens.map(({ text }) => text)).toEqual(expected.split(' '))
})
