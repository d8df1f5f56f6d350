// A block without notes that Shiki has coloured gets the meta of its own fence, and nothing of another's.
import shiki from '@shikijs/rehype'
import codenotes from 'rehype-codenotes'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { fence, read, selectAll, textOf } from '../../../fixtures/support/render.js'

async function run(markdown, options) {
  const file = await unified()
    .use(remarkParse)
    .use(remarkRehype)
    .use(shiki, { theme: 'nord', langs: ['py'], addLanguageClass: true, ...options })
    .use(codenotes)
    .use(rehypeStringify)
    .process(markdown)
  const figures = selectAll('figure', read(String(file)).tree)
  return {
    blocks: figures.map((figure) => [figure.properties.dataFile, textOf(selectAll('pre', figure)[0])]),
    messages: file.messages.map(String),
  }
}

test('a fence in a comment does not lend its indentation or its title', async () => {
  const [old, code] = ['if a:\n  b()\nc()', 'if a:\n  b()\n  c()']
  const { blocks } = await run(`<!--\n${fence('py title=old', old)}\n-->\n\n${fence('py title=new', code)}`)
  expect(blocks).toEqual([['new', code]])
})

test('a fence that Shiki passed over is not taken for a later one with the same code', async () => {
  const { blocks } = await run(`${fence('', 'a()')}\n${fence('py title=t', 'a()')}`)
  expect(blocks).toEqual([['t', 'a()']])
})

test.each([
  ['', { defaultLanguage: 'py' }],
  ['nolang', { fallbackLanguage: 'text' }],
])('the language that Shiki chose for %j holds', async (info, options) => {
  expect(await run(fence(info, 'a()'), options)).toEqual({ blocks: [['', 'a()']], messages: [] })
})
