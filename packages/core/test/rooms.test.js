// The rules of docs/development.md: where imports may point, and who may know a language.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { LANGUAGES } from '../../toolchains/src/languages/index.ts'

const sources = readdirSync('packages', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /^\w+\/src\/.*\.ts$/.test(path))
  .map((path) => ({ path, text: readFileSync(`packages/${path}`, 'utf8') }))

/** A package's name stays as it is, and a file is named from `packages`. */
const imports = sources.flatMap(({ path: from, text }) =>
  [...text.matchAll(/(?:from |import\(|^import )'([^']+)'/gm)].map(([, name]) => ({
    from,
    to: name.startsWith('.') ? posix.join(posix.dirname(from), name).replace(/\.js$/, '.ts') : name,
    isOurs: name.startsWith('.'),
  })),
)
const wrong = (isWrong) => imports.filter(isWrong).map(({ from, to }) => `${from} imports ${to}`)

const HOSTS = /^(?:cli|astro|eleventy|vitepress|mdsvex|loader)\//
const ROOMS = [
  HOSTS,
  /^rehype\//,
  /^core\/src\/(?:index|annotate)\.ts/,
  /^core\/src\/run\//,
  /^core\/src\/block\.ts/,
  /^core\/src\/options\.ts/,
  ...'features program render format scan settings regex base'
    .split(' ')
    .map((name) => new RegExp(`^core/src/${name}/`)),
  ...'compilers servers languages lsp project'.split(' ').map((name) => new RegExp(`^toolchains/src/${name}/`)),
  /^util\//,
]
const roomOf = (path) => ROOMS.findIndex((room) => room.test(path))
const packageOf = (path) => path.split('/')[0]

test('imports point down', () => {
  expect(imports.length).toBeGreaterThan(1000)
  expect(sources.filter(({ path }) => roomOf(path) < 0 && packageOf(path) !== 'client')).toEqual([])
  expect(wrong(({ from, to, isOurs }) => isOurs && roomOf(to) < roomOf(from))).toEqual([])
})

test('hosts have one door, and the client has none', () => {
  const isShared = (to) => /^(?:rehype\/src\/host|toolchains\/src\/(?:project\/|languages\/index)|util\/)/.test(to)
  const crosses = ({ from, to, isOurs }) => isOurs && packageOf(from) !== packageOf(to)
  expect(wrong((each) => crosses(each) && HOSTS.test(each.from) && !isShared(each.to))).toEqual([])
  expect(wrong(({ from, to }) => packageOf(from) === 'client' && packageOf(to) !== 'client')).toEqual([])
  expect(wrong(({ from, to }) => from.startsWith('client/src/kernel') && /\/(?:features|api)\//.test(to))).toEqual([])
})

test('toolchains know no hast and no Shiki', () => {
  expect(wrong(({ from, to }) => packageOf(from) === 'toolchains' && /hast|shiki/.test(to))).toEqual([])
})

test('the features that use a server do not import one another', () => {
  const featureOf = (path) => /^core\/src\/features\/(hovers|definitions|checks|twoslash)\//.exec(path)?.[1]
  expect(wrong(({ from, to }) => featureOf(from) && featureOf(to) && featureOf(from) !== featureOf(to))).toEqual([])
})

const inLanguage = (path) => /^toolchains\/src\/languages\/\w+\//.test(path)

test('only the list imports a language, and nothing else names one or its server', async () => {
  expect(wrong(({ from, to }) => inLanguage(to) && !inLanguage(from) && !from.endsWith('languages/index.ts'))).toEqual(
    [],
  )
  const presets = await Promise.all(LANGUAGES.map(async ({ server }) => (await server()).presetFor({ root: '.' })))
  const ids = LANGUAGES.flatMap(({ fileTypes, transcripts = [] }) => [...Object.keys(fileTypes), ...transcripts])
  const own = sources.filter(({ path }) => inLanguage(path)).map(({ text }) => text)
  const started = [...own.join().matchAll(/(?:run\(\[|commands: \[\[)'([\w-]+)'/g)].map(([, program]) => program)
  const programs = [...presets.map(({ commands }) => commands[0][0]), ...started].map((name) =>
    name.replace(/-langserver$/, ''),
  )
  expect(programs).toEqual(expect.arrayContaining(['cargo', 'pyright', 'typescript-language-server']))
  const naming = new RegExp(
    `'(?:${ids.join('|')})'|\\b(?:${programs.filter((name) => !ids.includes(name)).join('|')})\\b`,
  )
  // Which grammar is built on which, among all of Shiki's.
  const others = sources.filter(({ path }) => !inLanguage(path) && path !== 'core/src/scan/languages.ts')
  expect(others.flatMap(({ path, text }) => (naming.test(text) ? `${path}: ${naming.exec(text)}` : []))).toEqual([])
})

test('the published types import only what is installed with them', () => {
  const { exports, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? posix.join(types) : [])))
  const packages = new Set()
  for (const path of reached) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(/(?:from |import\()['"]([^'"]+)/g)) {
      if (name.startsWith('.')) reached.add(posix.join(posix.dirname(path), name).replace(/\.js$/, '.d.ts'))
      else packages.add(name.split('/')[0])
    }
  }
  expect(packages).toContain('hast')
  expect([...packages].filter((name) => !dependencies[name] && !dependencies[`@types/${name}`])).toEqual([])
})

test('a build with no hovers loads none of their code', () => {
  const folder = scratch({
    'hooks.mjs': 'export function load(url, context, next) { process._rawDebug(url); return next(url, context) }',
  })
  const loadedWith = (options) => {
    const script = `(await import('node:module')).register(${JSON.stringify(`file://${folder}/hooks.mjs`)})
      const { annotate } = await import('rehype-codenotes')
      await annotate('# hidden\\nlet a = 1; // @1{content: "n"}', ${JSON.stringify({ lang: 'rust', notations: true, ...options })})`
    const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })
    const ours = stderr.split('\n').filter((url) => url.startsWith(pathToFileURL('dist/').href))
    // esbuild names each source file in a comment.
    return ours.flatMap((url) => readFileSync(new URL(url), 'utf8').match(/(?<=^\/\/ packages\/).*/gm) ?? [])
  }
  // Of toolchains, every build loads the records, which are data.
  const isForServers = (path) =>
    /features\/(?:hovers|definitions|checks|twoslash)\/|\/program\/|^toolchains\/(?!.*\/(?:index|generated)\.ts)/.test(
      path,
    )
  const plain = loadedWith({})
  expect([plain.includes('core/src/block.ts'), plain.filter(isForServers)]).toEqual([true, []])
  expect(loadedWith({ hovers: {} }).filter(isForServers)).toContain('core/src/features/hovers/store.ts')
})
