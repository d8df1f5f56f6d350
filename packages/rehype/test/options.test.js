import { execFileSync } from 'node:child_process'
import { evaluate } from '@mdx-js/mdx'
import codenotes, { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'

test.each([
  [{ thme: 'nord' }, 'Unknown option `thme`. Did you mean `theme`?'],
  [{ hover: {} }, 'Unknown option `hover`. Did you mean `hovers`?'],
  [{ includes: '.' }, 'Unknown option `includes`. Did you mean `include`?'],
  [{ labels: { copyed: 'x' } }, 'Unknown option `labels.copyed`. Did you mean `copied`?'],
])('%j is printed once, however often the plugin is set up', async (options, reason) => {
  const script = `import plugin from 'rehype-codenotes'
    console.warn = console.log
    for (const _ of [1, 2]) plugin(${JSON.stringify(options)})`
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })
  expect(printed).toBe(`rehype-codenotes: ${reason}\n`)
  expect((await annotate('a', options)).messages).toMatchObject([{ ruleId: 'unknown-option', reason }])
})

test("`annotate` takes the plugin's options as they are", async () => {
  expect((await annotate('a', { only: 'all', include: '.', other: undefined })).messages).toEqual([])
})

test('a transformer may refer to itself', async () => {
  const transformer = { pre: (node) => void Object.assign(node.properties, { id: 'seen' }) }
  transformer.self = transformer
  const include = scratch({ 'a.js': 'one' })
  const options = { include, cache: scratch(), transformers: [transformer] }
  const { code, html } = await fromMarkdown(fence('file=/a.js', ''), options)
  expect([code, html.includes('id="seen"')]).toEqual(['one', true])
})

test("Bootstrap's markup says that it shows no hovers", async () => {
  const options = { markup: 'bootstrap', hovers: { root: 'fixtures/gallery', servers: { ts: true } } }
  const { messages } = await fromMarkdown(fence('ts', 'let a').repeat(2), options)
  expect(messages).toMatchObject([{ ruleId: 'bootstrap-limit', reason: expect.stringContaining('no hovers') }])
  expect((await fromMarkdown(fence('ts hovers=false diagnostics=throw', 'let a'), options)).messages).toEqual([])
})

test.each([
  ['Press <kbd className="key">Esc</kbd>{/* why */}', 'Press <kbd class="key">Esc</kbd>', []],
  ['A{/* a */ 1 /* b */}', 'A', ['bootstrap-limit']],
  ['A <Badge kind="new">new *one*</Badge>{1 + 1}', 'A new <em>one</em>', ['bootstrap-limit']],
])("Bootstrap's markup takes the list item %s", async (item, content, warnings) => {
  const found = { contents: [], messages: [] }
  const jsx = (_, props) => props['data-bs-content'] && found.contents.push(props['data-bs-content'])
  const spy = () => (_, file) => void found.messages.push(...file.messages.map(({ ruleId }) => ruleId))
  const { default: Content } = await evaluate(`${fence('js', 'a // @1')}\n1. ${item}`, {
    Fragment: 'fragment',
    jsx,
    jsxs: jsx,
    rehypePlugins: [[codenotes, { markup: 'bootstrap' }], spy],
  })
  Content({ components: { Badge: 'b' } })
  expect(found).toEqual({ contents: [content], messages: warnings })
})
