// A highlighter has run first, and one of its transformers has put a label after `<code>`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import shiki from '@shikijs/rehype'
import { transformerNotationDiff } from '@shikijs/transformers'
import codenotes from 'rehype-codenotes'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, onTestFinished, test } from 'vitest'
import { failure, fence, fromHtml, read, selectAll, textOf } from '../../../fixtures/support/render.js'

const element = (tagName, value) => ({ type: 'element', tagName, properties: {}, children: [{ type: 'text', value }] })
const after = (...parts) => ({ pre: (node) => void node.children.push(...parts) })
const LABEL = after(element('span', 'a.js'), element('button', 'Copy'))

async function run(input, transformers, options) {
  const processor = unified()
    .use(remarkParse)
    .use(remarkRehype)
    .use(shiki, { theme: 'nord', langs: ['js'], addLanguageClass: true, transformers })
    .use(codenotes, { only: 'annotated', ...options })
    .use(rehypeStringify)
  return read(String(await processor.process(input)))
}

test("a list's notes are taken, and the label becomes the title", async () => {
  const { code, notes, tree } = await run(`${fence('js', 'f() // @1')}\n1. n`, [LABEL])
  expect([code, notes, selectAll('figcaption', tree).map(textOf)]).toEqual([
    'f()',
    { 1: { row: 1, text: 'f()', body: 'n' } },
    ['a.js'],
  ])
})

test('a label that our own transformers put back shows once', async () => {
  const { tree } = await run(`${fence('js', 'f() // @1')}\n1. n`, [LABEL], { transformers: [LABEL] })
  expect(textOf(tree).match(/a\.js/g)).toHaveLength(1)
})

test('notes are taken where another transformer has changed the code too', async () => {
  const { code, notes } = await run(`${fence('js', 'a() // [!code ++]\nf() // @1')}\n1. n`, [
    LABEL,
    transformerNotationDiff(),
  ])
  expect([code.replaceAll(' ', ''), notes[1].row]).toEqual(['a()\nf()', 2])
})

test('an include shows its file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'labels-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'a.js'), 'included()\n')
  const { code } = await run({ path: join(folder, 'post.md'), value: '```js file=a.js\n```' }, [LABEL], {
    include: folder,
  })
  expect(code).toBe('included()')
})

test('a mistake is placed in its own fence', async () => {
  const value = `Text\n\n${fence('js', 'f()')}\n> ${fence('js', 'f() // @1\n> @1{match: "nothing", content: "n"}').replace('\nf', '\n> f').replace('\n`', '\n> `')}`
  expect(await failure(run(value, [LABEL]))).toMatchObject({ line: 9 })
})

test('what may be more code is not dropped, and a hook before it is reported', async () => {
  const html =
    '<pre class="language-js"><code><span class="line">f() // @1</span></code><span>a\nb</span></pre><ol><li>n</li></ol>'
  expect(await fromHtml(html)).toMatchObject({ html, messages: [{ ruleId: 'untaken-notes' }] })
})

test("after Astro's highlighter, the advice is for Astro", async () => {
  const { messages } = await fromHtml('<pre class="astro-code" data-language="js"><code>f() // @1</code><p>a</p></pre>')
  expect(messages.map(({ reason }) => reason)).toEqual([expect.stringContaining("Turn Astro's highlighter off")])
})
