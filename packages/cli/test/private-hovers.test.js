import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { browse, repository } from '../../../fixtures/support/sources.js'

const KEYS = '/** DIARY of keys. */\nexport const key = "TOKEN7731"\nexport const pin = 482193\n'
const USE = 'import { key } from "./keys"\nexport const size = key.length\n'

test('a name from an ignored file has no hover, however it is reached', () => {
  const files = {
    'tsconfig.json': '{"compilerOptions": {"module": "preserve", "resolveJsonModule": true}}',
    'keys.ts': KEYS,
    'local.json': '{"DIARY": 1}',
    '.private/more.ts': 'export const more = "TOKEN7731"\n',
    'open.ts': 'export const open = "plain"\nexport interface Both {\n  id: 1\n}\n',
    'hidden.ts': 'export interface Other {\n  /** DIARY */\n  id: "TOKEN7731"\n}\n',
    'barrel.ts': 'export { key as renamed } from "./keys"\nexport * from "./open"\n',
    'a.ts': [
      'import { renamed, open, type Both } from "./barrel"',
      'import * as all from "./keys"',
      'import data from "./local.json"',
      'import { more } from "./.private/more"',
      'declare const either: Both | import("./hidden").Other',
      'console.log(renamed, open, all, data, more, either.id)',
    ].join('\n'),
    'guide.md': '```ts\nimport { key } from "./keys"\nkey\n// ^?\n```\n',
  }
  const site = browse(repository(files, ['keys.ts', 'local.json', 'hidden.ts']))
  const withHovers = new Set(site.names('a.ts').map(({ text }) => text))
  expect([...withHovers].sort()).toEqual(['./barrel', 'Both', 'console', 'either', 'log', 'open'])
  expect([site.holding('TOKEN7731'), site.holding('DIARY'), site.names('guide')]).toEqual([[], [], []])
})

test('a copy of a private value keeps its hover, but not the value, also in an error', () => {
  const files = {
    'keys.ts': KEYS,
    'a.ts': [
      'import { key, pin } from "./keys"',
      'export const copy = key',
      'export const number = pin',
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the project's code
      'export const joined = `id-${key}` as const',
      'export const plain = "shown"',
      'export const wrong: 1 = copy',
    ].join('\n'),
    'b.ts': 'import { copy, plain } from "./a"\n',
  }
  const site = browse(repository(files, ['keys.ts']), { config: { hovers: { diagnostics: 'show' } } })
  expect([site.holding('TOKEN7731'), site.holding('482193')]).toEqual([[], []])
  expect(site.read('a.ts.html')).toContain('is not assignable')
  expect([site.hovers('b.ts', 'copy'), site.hovers('b.ts', 'plain')]).toEqual([
    ['(alias) const copy: "…"'],
    ['(alias) const plain: "shown"'],
  ])
})

test('a method does not show the documentation that it inherits from an ignored file', () => {
  const files = {
    'base.ts': 'export class Base {\n  /** Uses the DIARY of the owner. */\n  run() {}\n}\n',
    'a.ts': 'import { Base } from "./base"\nexport class Own extends Base {\n  run() {}\n}\n',
  }
  expect(browse(repository(files)).hovers('a.ts', 'run')[0]).toContain('DIARY')
  expect(browse(repository(files, ['base.ts'])).hovers('a.ts', 'run')).toEqual(['(method) Own.run(): void'])
})

test('it holds with no links, for a file above the root', () => {
  const root = repository({ 'keys.ts': KEYS, 'src/a.ts': USE.replace('./', '../') }, ['keys.ts'])
  const site = browse(root, { inputs: ['src'], config: { hovers: { root: 'src', definitions: false } } })
  expect(site.names('a.ts').map(({ text, link }) => [text, link])).toEqual([
    ['size', undefined],
    ['length', undefined],
  ])
})

test('it holds for answers from the cache, once the file is ignored', () => {
  const root = repository({ 'keys.ts': KEYS, 'a.ts': USE })
  const config = { cache: scratch() }
  expect(browse(root, { config }).holding('DIARY')).toContain('a.ts.html')
  appendFileSync(join(root, '.git/info/exclude'), 'keys.ts\n')
  const site = browse(root, { config })
  expect([site.holding('DIARY'), site.holding('TOKEN7731'), site.hovers('a.ts', 'size').length]).toEqual([[], [], 1])
})

test('outside a site, docs may import from an ignored build', () => {
  const root = repository({ 'keys.ts': KEYS, 'a.md': `\`\`\`ts\n${USE}\`\`\`\n` }, ['keys.ts'])
  expect(codenotes(root, ['a.md', '--hovers']).stdout).toContain('DIARY')
})

test('a private value is found as a whole word, also in a template and in short documentation', () => {
  const files = {
    'keys.ts': `${KEYS}export const targets = "TARGETS"\nexport class Base {\n  /** MEMO */\n  run() {}\n}\n`,
    'a.ts': [
      'import { key, pin, Base } from "./keys"',
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the project's code
      'export const open = `id_${key}/${String(1)}` as const',
      'export const number = pin // Not 1482193.',
      'export declare const verb: Uppercase<"get">',
      'export class Own extends Base {\n  run() {}\n}',
    ].join('\n'),
  }
  const site = browse(repository(files, ['keys.ts']))
  expect(['open', 'number', 'verb', 'run'].flatMap((name) => site.hovers('a.ts', name))).toEqual([
    'const open: `…`',
    'const number: …',
    'const verb: "GET"',
    '(method) Own.run(): void',
  ])
})

test('the words of an ignored bundle are no secrets', () => {
  const files = {
    'dist/app.js': 'typeof a === "bigint"\n',
    'public/app.js': 'typeof a === "boolean"\n'.repeat(5000),
    'src/a.ts': 'export const kind = typeof JSON.parse("1")\n',
  }
  const [hover] = browse(repository(files, ['dist', 'public'])).hovers('src/a.ts', 'kind')
  expect(hover).toContain('"bigint" | "boolean"')
})
