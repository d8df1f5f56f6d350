// Where names lead, by TypeScript's own server.
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { useFolder } from '../../../fixtures/support/install.js'
import { fence, fromMarkdown, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const TEMPLATE = 'https://example.com/{path}#L{line}'
const servers = { ts: { command: [resolve('node_modules/.bin/tsc'), '--lsp', '--stdio'] } }
const LIB = '/** Adds. */\nexport function add(a: number) {\n  return a + 1\n}\n'
const empty = useFolder()

const render = (markdown, { root = empty, definitions = TEMPLATE, ...options } = {}) =>
  fromMarkdown(markdown, { hovers: { root, servers, definitions }, ...options })

/** Each linked name, with the text of the line on the page that it leads to, or else its address. */
function linksOf({ tree }) {
  return selectAll('[data-definition]', tree).map((token) => {
    const href = token.properties.dataDefinition
    return [textOf(token), href.startsWith('#') ? textOf(select(`[id="${href.slice(1)}"]`, tree)) : href]
  })
}

test('a use leads to its own definition, and a definition leads nowhere', async () => {
  const page = await render(fence('ts', 'const a = 1\nfunction f(a: string) {\n  return a\n}\nf(String(a))'))
  expect(linksOf(page)).toEqual([
    ['a', 'function f(a: string) {'],
    ['f', 'function f(a: string) {'],
    ['a', 'const a = 1'],
  ])
  const [outer, inner, ...uses] = selectAll('[data-symbol]', page.tree)
    .filter((token) => textOf(token) === 'a')
    .map(({ properties }) => properties.dataSymbol)
  expect([outer === inner, uses]).toEqual([false, [inner, outer]])
})

test('a fence leads to the one that it continues, and not to one that looks the same', async () => {
  const { tree } = await render(fence('ts', 'const a = 1').repeat(2) + fence('ts continues', 'a'))
  const [first, second, third] = selectAll('figure', tree)
  expect([select('.line[id]', first), select('[data-definition]', third).properties.dataDefinition]).toEqual([
    undefined,
    `#${select('.line', second).properties.id}`,
  ])
})

test('a fence of several files leads from one to another', async () => {
  const source = "// @filename: a.ts\nexport const one = 1\n// @filename: b.ts\nimport { one } from './a'"
  expect(linksOf(await render(fence('ts', source)))).toEqual([['one', 'export const one = 1']])
})

test('a hidden definition gets no link', async () => {
  const page = await render(fence('ts', 'const a = 1\n// ---cut---\nconst b = a\nb'))
  expect(linksOf(page)).toEqual([['b', 'const b = a']])
})

test("the template leads only to the project's own files", async () => {
  const top = scratch({
    'beside.ts': 'export const beside = 1',
    'root/.gitignore': 'made/',
    'root/made/index.ts': 'export const made = 1',
    'root/my lib.ts': LIB,
    'root/node_modules/dep/index.d.ts': 'export const dep: 1',
  })
  const imports = { add: './my lib', beside: '../beside', made: './made', dep: 'dep' }
  const source = Object.entries(imports).map(([name, from]) => `import { ${name} } from '${from}'`)
  const page = await render(fence('ts', `${source.join('\n')}\nMath.abs(1)`), { root: join(top, 'root') })
  expect(selectAll('[data-hover]', page.tree).map(textOf)).toEqual([...Object.keys(imports), 'Math', 'abs'])
  expect(linksOf(page)).toEqual([['add', 'https://example.com/my%20lib.ts#L2']])
  expect(page.html).not.toContain(top)
})

test('an included file is linked on the page where it is shown, and an installed one nowhere else', async () => {
  const root = scratch({ 'lib.ts': LIB, 'node_modules/dep/index.ts': 'const a = 1\n// #region b\na\n// #endregion\n' })
  const markdown = fence('ts', "import { add } from './lib'") + fence('ts file=/lib.ts', '')
  const page = await render(markdown + fence('ts file=/node_modules/dep/index.ts#b', ''), { root, include: [root] })
  expect(linksOf(page)).toEqual([
    ['add', 'export function add(a: number) {'],
    ['a', 'export function add(a: number) {'],
  ])
})

test('without the option, the markup differs only by the links', async () => {
  const markdown = fence('ts', 'const a = 1\na')
  const on = await render(markdown)
  const off = await fromMarkdown(markdown, { hovers: { root: empty, servers } })
  expect(linksOf(on)).toHaveLength(1)
  expect(off.html).toBe(on.html.replace(/ data-(?:definition|symbol)="[^"]*"| id="[^"]*-1"/g, ''))
})

test('annotate tells the row, and the path of another file', async () => {
  const hovers = { root: scratch({ 'src/lib.ts': LIB }), servers, definitions: true }
  const source = "import { add } from './src/lib'\n// ---cut---\nconst one = 1\nadd(one)"
  const result = await annotate(source, { lang: 'ts', hovers })
  expect(result.hovers.map(({ text, definition }) => [text, definition])).toEqual([
    ['one', undefined],
    ['add', { row: 2, path: 'src/lib.ts' }],
    ['one', { row: 1 }],
  ])
  expect(result.html.match(/data-definition/g)).toHaveLength(1)
})

test('a cached build follows a definition that has moved', async () => {
  const options = { root: scratch({ 'lib.ts': LIB }), cache: scratch() }
  const build = async () => linksOf(await render(fence('ts', "import { add } from './lib'"), options))
  expect([await build(), await build()]).toEqual(Array(2).fill([['add', 'https://example.com/lib.ts#L2']]))
  writeFileSync(join(options.root, 'lib.ts'), `\n\n${LIB}`)
  expect(await build()).toEqual([['add', 'https://example.com/lib.ts#L4']])
})
