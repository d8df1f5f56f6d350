// The preset for Svelte against its real server, and beside svelte-check.
import { lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { must, run, useSite } from '../../../fixtures/support/install.js'
import { bodyOf, expectServer, project } from '../../../fixtures/support/projects.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'
import { browse } from '../../../fixtures/support/sources.js'

const site = useSite('svelte')

const ts = (script, markup = '') => `<script lang="ts">\n${script}\n</script>\n${markup}`
const js = (script, markup = '') => `<script>\n${script}\n</script>\n${markup}`
const BUTTON = "import Button from '@/Button.svelte'"
const ADD = "import { add } from '@/lib.js'"
const OPTIONS = { strict: true, module: 'esnext', moduleResolution: 'bundler', paths: { '@/*': ['./src/*'] } }

const PLAIN = {
  'package.json': '{"type": "module"}',
  'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, allowJs: true }, include: ['src'] }),
  'src/env.d.ts': 'declare const BUILD: "ambient"',
  'src/lib.ts': '/** Adds **one**. */\nexport function add(a: number) {\n  return a + 1\n}\n',
  'src/Button.svelte': `<!-- @component A button. -->\n${ts('let { label }: { label: string } = $props()', '{label}')}`,
  'src/App.svelte': ts(`${ADD}\n${BUTTON}`, '<Button label={String(add(1))} />'),
}

/** For each fence, what it is told: an error's line in it, or else the rule. Each is its code, or its meta and code. */
async function verdicts(root, fences, server = true) {
  const texts = fences.map((each) =>
    Array.isArray(each) ? fence(`svelte ${each[0]}`, each[1]) : fence('svelte', each),
  )
  const hovers = { root, servers: { svelte: server }, diagnostics: 'throw' }
  const { messages } = await fromMarkdown(texts.join(''), { hovers, onError: 'warn' })
  let end = 1
  return texts.map((text) => {
    const start = end
    end += text.split('\n').length - 1
    const own = messages.filter(({ line }) => line >= start && line < end)
    return [...new Set(own.map(({ ruleId, line }) => (ruleId === 'code-error' ? line - start : ruleId)))]
  })
}

/** A project whose `node_modules` has only these of the site's packages. */
function projectWith(files, packages) {
  const root = scratch(files)
  mkdirSync(join(root, 'node_modules'), { recursive: true })
  for (const [name, from] of Object.entries(packages))
    symlinkSync(join(site.root, 'node_modules', from), join(root, 'node_modules', name))
  return root
}

test('hovers and errors, in a fence and in a real file', () =>
  expectServer({
    lang: 'svelte',
    files: PLAIN,
    main: 'src/App.svelte',
    fence: ts(ADD, '{add(1 + BUILD.length + nope)}'),
    installed: site.root,
  }))

test('a fence fails on the lines that svelte-check names', async () => {
  const cases = [
    [ts(BUTTON, '<Button label="a" />'), []],
    [ts(BUTTON, '<Button label={1} />'), [4]],
    [ts(BUTTON, '<Button />'), [4]],
    [ts('', '<Button label="a" />'), [4]],
    [ts('const n: number = BUILD'), [2]],
    [js('let n = 1\nn = "a"'), []],
    [js('// @ts-check\nlet n = 1\nn = "a"'), [4]],
    [ts("import Gone from './Gone.svelte'", '<Gone />'), [2]],
    [js('export let a\nlet b = $state(1)'), [2]],
    // With `lang` and no preprocessor, an editor shows nothing here.
    [ts('let n = 1', '<p>{n +}</p>'), [4]],
    ['<p>a</p>\n<style>p { color red }</style>', [2]],
    ['<img src="a.png">', []],
  ]
  const files = Object.fromEntries(cases.map(([code], index) => [`src/Case${index}.svelte`, code]))
  const root = project({ ...PLAIN, ...files }, site.root)
  const { stdout } = await run(root, 'npx', 'svelte-check', '--output', 'machine')
  const named = cases.map((_, index) => {
    const errors = stdout.matchAll(new RegExp(`ERROR "src/Case${index}.svelte" (\\d+)`, 'g'))
    return [...new Set([...errors].map(([, line]) => Number(line)))]
  })
  const [codes, lines] = [0, 1].map((part) => cases.map((each) => each[part]))
  expect({ named, ours: await verdicts(root, codes) }).toEqual({ named: lines, ours: lines })
})

test('a script that Svelte cannot parse fails, though svelte-check may pass it', async () => {
  const fences = [
    ts('function f() {'),
    ts('}'),
    '<script module lang="ts">\nfunction f() {\n</script>',
    ts('let n: number = 1', '{n}'),
    js('function f() {', '<style lang="postcss"></style>'),
    ts('function f() {').replace('lang', 'generics="T extends Array<string>" lang'),
    ts('function f() {').replace('"ts"', '"typescript"'),
    ts('let n: number = 1', '{n}').replace('"ts"', '"typescript"'),
    js('// See the <style> below.', '<p>a</p>\n<style>p { color: red }</style>'),
  ]
  const found = await verdicts(projectWith({}, { svelte: 'svelte', '.bin': '.bin' }), fences)
  expect(found).toEqual([[3], [2], [3], [], [3], [3], [3], [], []])
})

test("a fence that does not compile with what it continues is told so in the compiler's words", async () => {
  const hovers = { root: project(PLAIN, site.root), servers: { svelte: true }, diagnostics: 'throw' }
  const markdown = fence('svelte', js('export let old = 1')) + fence('svelte continues', js('let n = $state(old)'))
  expect((await fromMarkdown(markdown, { hovers })).messages).toMatchObject([
    { ruleId: 'unchecked-example', reason: expect.stringMatching(/does not compile together.*runes mode/) },
  ])
})

test("a component of another project is not checked under this one's options", () => {
  const options = { hovers: { servers: { svelte: true }, diagnostics: 'throw' }, include: '..' }
  const top = project(
    {
      'ui/tsconfig.json': '{"compilerOptions": {"strict": true, "noUncheckedIndexedAccess": true}}',
      'ui/Bad.svelte': ts('const n: number = [1][3]', '{n}'),
      'docs/a.md': fence('svelte file=../ui/Bad.svelte', ''),
      'docs/options.json': JSON.stringify(options),
    },
    site.root,
  )
  const { status, stderr } = codenotes(join(top, 'docs'), ['a.md', '--check', '--config', 'options.json'])
  expect([status, stderr]).toEqual([1, expect.stringContaining('would not use ../ui/tsconfig.json')])
})

test('a fence on which TypeScript throws does not pass', async () => {
  const aliases = Array.from({ length: 2000 }, (_, index) => `type T${index} = T${index + 1}`)
  const fences = [ts(aliases.join('\n')), '<p>a</p>']
  expect(await verdicts(project(PLAIN, site.root), fences)).toEqual([['server-failed'], []])
})

test('the context goes inside the script', async () => {
  const root = project(PLAIN, site.root)
  const first = `<script module lang="ts">export const most = 9</script>\n${ts(`${BUTTON}\nlet n = $state(1)`, '{n}')}`
  const cases = [
    [['id=a', first], []],
    [['continues=a', '<Button label={String(add(n + most))} />'], []],
    [['continues=a', '<p>a</p>\n<Button label={n} />'], [2]],
    [['continues=a', ts(`${BUTTON}\n${ADD}\nconst twice = $derived(n * 2)`, '{twice}')], []],
    [['continues', '<p>a</p>\n<script lang="ts">const word: string = twice</script>'], [2]],
    [['continues=a', '<svelte:head><script src="a.js"></script></svelte:head>\n{n.nope}'], [2]],
    [['continues=a', js('// @ts-check\nadd("a")')], [3]],
    ['{add(n)}', [1]],
    [`<p>1) Add</p>\n${ts(ADD)}`, []],
    [ts("import { add } from './gone.js'"), [2]],
    [['ignore', js('let a = $props()\nlet b = $props()')], []],
    [['continues', '<div bind:value={a}></div>'], ['unchecked-example']],
  ]
  const [fences, expected] = [0, 1].map((part) => cases.map((each) => each[part]))
  expect(await verdicts(root, fences, { prelude: ADD })).toEqual(expected)
})

test('hovers have no made-up names, guesses or text from MDN, and lead to definitions', async () => {
  const code = ts(
    `${BUTTON}\nimport { gone } from 'gone'\nconst guess = gone()`,
    '<div title={guess}><Button label="a" /></div>\n<style>div { color: red }</style>',
  )
  const hovers = { root: project(PLAIN, site.root), servers: { svelte: true }, definitions: true }
  const result = await annotate(code, { lang: 'svelte', hovers })
  expect(result.hovers.map(({ text, definition }) => [text, definition?.path])).toEqual([
    ['Button', 'src/Button.svelte'],
    ['title', undefined],
    ['Button', 'src/Button.svelte'],
    ['label', 'src/Button.svelte'],
  ])
  expect(result.hovers[0].body).toBe('(alias) const Button: Component<Props, {}, "">\nimport Button\n\nA button.')
})

test('signatures are coloured as TypeScript', async () => {
  const hovers = { root: project(PLAIN, site.root), servers: { svelte: true } }
  const { html } = await annotate(ts('const count = [1]'), { lang: 'svelte', hovers })
  // Svelte's grammar would take the whole signature for text, and give this word no span.
  expect(html).toMatch(/\[\d+,~number~\]/)
})

test('a tsconfig above the root that refers to others serves a fence, and a file that it does not include', async () => {
  const top = project(
    {
      ...PLAIN,
      'tsconfig.json': '{"files": [], "references": [{"path": "./node.json"}, {"path": "./app.json"}]}',
      'node.json': '{"files": ["tool.ts"]}',
      'tool.ts': '',
      'app.json': JSON.stringify({ compilerOptions: { ...OPTIONS, noUnusedLocals: true }, include: ['src'] }),
      'docs/Good.svelte': ts(ADD, '{add(BUILD.length)}'),
      'docs/Bad.svelte': ts('const word: string = null', '{word}'),
      'docs/options.json': '{"hovers": {"servers": {"svelte": true}, "diagnostics": "throw"}, "onError": "warn"}',
      'docs/a.md': [
        fence('svelte file=./Good.svelte', ''),
        fence('svelte file=./Bad.svelte', ''),
        fence('svelte', ts(`${ADD}\nimport Good from './Good.svelte'\nconst unused = BUILD`)),
      ].join(''),
    },
    site.root,
  )
  const { stderr } = codenotes(join(top, 'docs'), ['a.md', '--config', 'options.json', '--include', '.', '--check'])
  expect(stderr.match(/.*\[[a-z-]+\]$/gm)).toEqual([expect.stringMatching(/Bad\.svelte.*'null'.*code-error/)])
  expect(stderr).toContain('Examples: 2 passed, 1 failed.')
})

test("SvelteKit: its aliases, and the options in Vite's configuration. Nothing is written", async () => {
  const root = project(
    {
      'package.json': '{"type": "module"}',
      'tsconfig.json': '{"extends": "./.svelte-kit/tsconfig.json"}',
      'vite.config.js': `import { sveltekit } from '@sveltejs/kit/vite'
        export default { plugins: [sveltekit({ compilerOptions: { runes: true } })] }`,
      'src/app.html': '%sveltekit.head%<div>%sveltekit.body%</div>',
      'src/routes/+page.svelte': '',
      'src/lib/lib.ts': PLAIN['src/lib.ts'],
    },
    site.root,
  )
  const good = ts("import { goto } from '$app/navigation'\nimport { add } from '$lib/lib'\ngoto(String(add(1)))")
  const hovers = { root, servers: { svelte: true }, diagnostics: 'throw' }
  await expect(annotate(good, { lang: 'svelte', hovers })).rejects.toThrow('Run `svelte-kit sync`')
  expect(readdirSync(root)).not.toContain('.svelte-kit')

  await must(root, 'npx', 'svelte-kit', 'sync')
  const generated = join(root, '.svelte-kit')
  const dates = () => readdirSync(generated, { recursive: true }).map((name) => statSync(join(generated, name)).mtimeMs)
  const before = dates()
  expect(await verdicts(root, [good, good.replace('(1)', '("a")'), js('export let a')])).toEqual([[], [4], [2]])
  expect(dates()).toEqual(before)
  expect(readdirSync(join(site.root, 'node_modules'))).not.toContain('.svelte2tsx-language-server-files')
})

test("a configuration writes nothing, not even for a package's component or in a nested project", async () => {
  const config = `import { writeFileSync } from 'node:fs'
    for (const path of [new URL('src/made.js', import.meta.url), 'made.txt']) writeFileSync(path, '// new')
    export default {}`
  const files = {
    ...PLAIN,
    'svelte.config.js': config,
    'src/made.js': '',
    'inner/svelte.config.js': config,
    'inner/src/made.js': '',
    'node_modules/ui/package.json': '{"name": "ui"}',
    'node_modules/ui/index.ts': "export { default } from './Button.svelte'",
    'node_modules/ui/Button.svelte': PLAIN['src/Button.svelte'],
  }
  const root = projectWith(files, { svelte: 'svelte', '.bin': '.bin' })
  const listing = () =>
    readdirSync(root, { recursive: true }).map((name) => [name, lstatSync(join(root, name)).mtimeMs])
  const before = listing()
  const fences = ['"a"', '{1}'].map((label) => ts("import Button from 'ui'", `<Button label=${label} />`))
  expect(await verdicts(root, fences)).toEqual([[], [4]])
  expect(listing()).toEqual(before)
})

test('a tsconfig may extend the one that refers to it', async () => {
  const files = {
    ...PLAIN,
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS, files: [], references: [{ path: './app.json' }] }),
    'app.json': '{"extends": "./tsconfig.json", "include": ["src"]}',
  }
  const fences = [ts(ADD, '{add(BUILD.length)}'), ts('const word: string = null')]
  expect(await verdicts(project(files, site.root), fences)).toEqual([[], [2]])
})

test('Svelte 4, with a server and a TypeScript from outside the project', async () => {
  const files = { ...PLAIN, 'src/Button.svelte': ts('export let label: string', '{label}') }
  const root = projectWith(files, { svelte: 'svelte-4' })
  const server = { command: [join(site.root, 'node_modules/.bin/svelteserver'), '--stdio'] }
  const good = ts(`${BUTTON}\nconst Other = Button`, '<Other label="a" />')
  expect(await verdicts(root, [good, ts(BUTTON, '<Button label={1} />'), '{#snippet a()}{/snippet}'], server)).toEqual([
    [],
    [4],
    [1],
  ])
  const result = await annotate(good, { lang: 'svelte', hovers: { root, servers: { svelte: server } } })
  expect(bodyOf(result, 'Other')).toBe('const Other: typeof Button')
})

test.each([
  [undefined, 'npm install --save-dev svelte-language-server typescript@6'],
  ['5.9.3', 'npm install --save-dev svelte-language-server'],
  ['7.1.0', 'npm install --global svelte-language-server'],
])('a missing server, beside TypeScript %s', async (version, command) => {
  const files = version ? { 'node_modules/typescript/package.json': JSON.stringify({ version }) } : {}
  const hovers = { root: projectWith(files, { svelte: 'svelte' }), servers: { svelte: true } }
  await expect(annotate('<p>a</p>', { lang: 'svelte', hovers })).rejects.toThrow(new RegExp(`with: ${command}$`, 'm'))
})

test('in a site, the path in an import is a link', () => {
  const pages = browse(project(PLAIN, site.root), { inputs: ['src'] })
  expect(['@/lib.js', '@/Button.svelte'].map((path) => pages.links('App.svelte', path))).toEqual([
    ['lib.ts.html#L1'],
    ['Button.svelte.html#L1'],
  ])
})
