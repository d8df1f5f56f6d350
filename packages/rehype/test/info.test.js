import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { expectInfoStrings, INFO_STRINGS, readFigure, SOURCE } from '../../../fixtures/support/info-strings.js'
import { fence, fromMarkdown, parse, select, selectAll } from '../../../fixtures/support/render.js'

test.each(INFO_STRINGS)('%s', async (info, expected) => {
  const { tree, messages } = await fromMarkdown(fence(info, SOURCE))
  expect([readFigure(select('figure', tree)), messages]).toEqual([expected, []])
})

test('the command reads them all', () => {
  const folder = scratch()
  return expectInfoStrings(join(folder, 'a.md'), () => codenotes(folder, ['a.md', '--fragment', '--strict']).stdout)
})

test('a name that is a language as it stands keeps that meaning', async () => {
  const { html } = await fromMarkdown(fence('js:x', 'a'), { langAlias: { 'js:x': 'python' } })
  expect(html).toContain('data-file="" data-lang="js:x"')
})

test("diff-js has JavaScript's colours, though both sides open a comment", async () => {
  const { html } = await annotate('-/* a\n+/* b\n */\n+let c', { lang: 'diff-js' })
  const keyword = /style="[^"]*">let</.exec((await annotate('let c', { lang: 'js' })).html)[0]
  expect([html.includes(keyword), selectAll('.add', parse(html)).length]).toEqual([true, 2])
})

test.each([
  ['pyhton', '`python`'],
  ['typscript', '`typescript`'],
  ['njx', 'Name a language'],
  ['.q', 'Name a language'],
])('for %s the advice is %s', async (lang, advice) => {
  expect((await fromMarkdown(fence(lang, 'a'))).messages[0].reason).toContain(advice)
})
