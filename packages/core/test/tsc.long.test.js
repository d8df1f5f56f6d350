// Checks of TypeScript and JavaScript beside the real `tsc`, on both servers.
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { beforeAll, describe, expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { must, run, useFolder } from '../../../fixtures/support/install.js'
import { bodyOf } from '../../../fixtures/support/projects.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'

const older = useFolder()
beforeAll(async () => {
  cpSync('fixtures/sites/servers', older, { recursive: true })
  await must(older, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
})

const config = (compilerOptions, more) => ({ compilerOptions: { strict: true, ...compilerOptions }, ...more })
const ESM = { 'package.json': { type: 'module' } }
const NODE = { module: 'nodenext' }
const INDEXED = { noUncheckedIndexedAccess: true }
const UNSAFE = 'const n: number = [1][5]'
const WRONG = 'const n: number = "one"'
const BOX = 'export class Box { private size = 1 }'
const solution = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) })
const VITE = {
  'tsconfig.app.json': config(INDEXED, { include: ['src'] }),
  'tsconfig.node.json': config({ lib: ['es2022'] }, { include: ['*.ts'] }),
  'src/main.ts': '',
}

/** Each has files, fences with the lines at which they fail, and the tsconfig whose `tsc` has to agree, with its folder for the text. */
const PROJECTS = [
  {
    name: 'a tsconfig above the root, with a base',
    files: { 'base.json': config(INDEXED), 'tsconfig.json': { extends: './base.json' }, 'docs/a.txt': '' },
    root: 'docs',
    fences: { [UNSAFE]: [1], 'const n = 1': [] },
  },
  ...[
    solution('./tsconfig.app.json', './tsconfig.node.json'),
    solution('./tsconfig.node.json', './tsconfig.app.json'),
  ].map((each) => ({
    name: `references that start with ${each.references[0].path}`,
    files: { ...VITE, 'tsconfig.json': each },
    judge: ['tsconfig.app.json', 'src'],
    fences: { [UNSAFE]: [1], 'document.title': [] },
  })),
  {
    name: 'files of its own, and a reference for the tools beside it',
    files: {
      ...VITE,
      'tsconfig.json': config(INDEXED, { include: ['src'], references: [{ path: './tsconfig.node.json' }] }),
      'tsconfig.node.json': config({ composite: true, lib: ['es2022'] }, { include: ['*.ts'] }),
      'vite.config.ts': '',
    },
    judge: ['tsconfig.json', 'src'],
    fences: { [UNSAFE]: [1], 'document.title': [] },
  },
  {
    name: 'a reference that holds the root, and has types of its own',
    files: {
      ...VITE,
      'tsconfig.json': solution('./tsconfig.app.json', './configs/docs.json'),
      'configs/docs.json': config({ types: ['manual'] }, { include: ['../docs'] }),
      'configs/node_modules/@types/manual/index.d.ts': 'declare const PAGE: number',
      'docs/a.txt': '',
    },
    root: 'docs',
    judge: ['configs/docs.json', 'docs'],
    fences: { [UNSAFE]: [], 'PAGE.toFixed()\nPAGE.length': [2] },
  },
  {
    name: 'globals from every kind of file, and no `include`',
    files: {
      'tsconfig.json': config({ typeRoots: ['./vendor'], types: ['kit'] }),
      'vendor/kit/index.d.ts': 'declare const KIT: 1',
      'types/env.d.ts': "declare const BUILD: 1\ndeclare module '*.svg' { const url: string; export default url }",
      'src/script.ts': 'const SCRIPT = 1',
      'src/module.ts': 'export {}\ndeclare global { const ADDED: 1 }',
      'bundle.js': 'var BUNDLED = 1',
    },
    fences: { "import url from './a.svg'\nurl.repeat(KIT + BUILD + SCRIPT + ADDED)": [], BUNDLED: [1] },
  },
  {
    name: 'globals in `files`',
    files: {
      'tsconfig.json': config({}, { files: ['env.d.ts', 'example.ts'] }),
      'env.d.ts': 'declare const BUILD: 1',
      'example.ts': '',
    },
    fences: { 'BUILD.toFixed()\nBUILD.length': [2] },
  },
  {
    name: 'one module by `paths`, by a relative path and from a global',
    files: {
      'configs/base.json': config({ paths: { '@/*': ['../src/*'] } }),
      'tsconfig.json': { extends: './configs/base.json' },
      'src/box.ts': BOX,
      'src/env.d.ts': "declare const shared: import('./box').Box",
    },
    fences: {
      "import { Box } from '@/box'\nimport { Box as Same } from './src/box'\nconst all: Box[] = [new Same(), shared]":
        [],
      "import { Gone } from '@/box'": [1],
    },
  },
  ...[{ rootDir: 'src' }, { composite: true, rootDir: 'src' }].map((options) => ({
    name: `a package that imports itself before it is built, with ${Object.keys(options)}`,
    files: {
      'package.json': { name: 'till', type: 'module', exports: './dist/index.js' },
      'tsconfig.json': config({ ...NODE, ...options, outDir: 'dist' }, { include: ['src'] }),
      'src/index.ts': BOX,
    },
    judge: ['tsconfig.json', 'src'],
    fences: { "import { Box } from 'till'\nnew Box()": [], "import { Gone } from 'till'": [1] },
  })),
  {
    name: 'untyped JavaScript with no `allowJs`',
    files: { 'tsconfig.json': config(), 'lib.js': 'export const yes = 1' },
    fences: { "import { yes } from './lib.js'": [1] },
  },
]

describe.each([
  ['7', () => '.'],
  ['6', () => older],
])('TypeScript %s', (_, home) => {
  function project(files, { hasNodeTypes = false } = {}) {
    const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 1))
    const top = scratch(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, textOf(content)])))
    mkdirSync(join(top, 'node_modules/@types'), { recursive: true })
    for (const name of ['.bin', 'typescript'])
      symlinkSync(resolve(home(), 'node_modules', name), join(top, 'node_modules', name))
    if (hasNodeTypes) symlinkSync(resolve('node_modules/@types/node'), join(top, 'node_modules/@types/node'))
    return top
  }

  /** For each fence, the lines of its errors, and any other message. */
  async function check(root, fences, { server = true, info = 'ts', ...more } = {}) {
    const options = { examples: { root, languages: { ts: server } }, onError: 'warn', ...more }
    const told = {}
    for (const code of fences) {
      const { messages } = await fromMarkdown(fence(info, code), options)
      told[code] = [
        ...new Set(messages.map(({ ruleId, line, reason }) => (ruleId === 'code-error' ? line - 1 : reason))),
      ]
    }
    return told
  }
  const expectLines = async (root, fences, options) =>
    expect(await check(root, Object.keys(fences), options)).toEqual(fences)

  test.each(PROJECTS)('$name', async ({ files, fences, root = '.', judge = ['tsconfig.json', root] }) => {
    const top = project(files)
    await expectLines(join(top, root), fences)
    for (const [code, lines] of Object.entries(fences)) {
      writeFileSync(join(top, judge[1], 'example.ts'), code)
      const { stdout } = await run(top, 'node_modules/.bin/tsc', '--project', judge[0], '--noEmit', '--pretty', 'false')
      const errors = [...stdout.matchAll(/^(?:.*example\.ts\((\d+))?.*error TS.*/gm)]
      expect(errors.map(([all, line]) => Number(line) || all)).toEqual(lines)
    }
  })

  test.each([
    ['a', 'b'],
    ['b', 'a'],
  ])('above the packages %s and %s, a fence gets the options that they share', async (...names) => {
    const root = project({
      'tsconfig.json': solution(...names),
      'a/tsconfig.json': config({ ...INDEXED, composite: true, lib: ['es5'] }),
      'a/index.ts': BOX,
      'b/tsconfig.json': config({ ...INDEXED, composite: true, noImplicitOverride: true }),
      'b/index.ts': '',
    })
    await expectLines(root, {
      [UNSAFE]: [1],
      'class A { a = new Map() }\nclass B extends A { a = new Map() }': [],
      "import { Box } from './a/index'\nnew Box().size": [2],
    })
  })

  test('`noCheck` turns no check off, and `rootDir` keeps no import out', async () => {
    const root = project({
      'tsconfig.json': config(
        { noCheck: true, composite: true, rootDir: 'src', outDir: 'dist', generateTrace: 'trace' },
        { include: ['src'] },
      ),
      'src/index.ts': '',
      'test/box.ts': BOX,
    })
    const before = readdirSync(root)
    await expectLines(root, { [WRONG]: [1], "import { Box } from './test/box'": [] })
    expect(readdirSync(root)).toEqual(before)
  })

  test('deprecated and removed options fail no example, and the others still count', () => {
    const outdated = { baseUrl: '.', paths: { '@/*': ['src/*'] }, moduleResolution: 'node', target: 'es5' }
    const root = project({ 'tsconfig.json': config({ ...INDEXED, ...outdated }), 'src/box.ts': BOX })
    return expectLines(root, { [UNSAFE]: [1], "import { Box } from '@/box'": [], "import { Gone } from '@/box'": [1] })
  })

  test('a package with no `exports` is told why it cannot import itself', async () => {
    const root = project({ 'package.json': { name: 'till', main: 'index.js' }, 'index.js': 'exports.a = 1' })
    const options = { lang: 'js', examples: { root, languages: { ts: true } }, onError: 'warn' }
    const { messages } = await annotate("import a from 'till'\nimport b from 'tiller'", options)
    expect(messages.map(({ message }) => message.includes('`exports`'))).toEqual([true, false])
  })

  test.each([
    ['{\n"compilerOptions": {"strict": true "noEmit": true}}', /tsconfig\.json:2:36: ',' expected/],
    ['{"extends": "./base.json"}', /base\.json:2:21: Unknown compiler option 'strct'/],
    ['{"compilerOptions": {"paths": {"a": ["src/a"]}}, "include": null}', /Non-relative paths/],
    ['{"references": ["./a"]}', /tsconfig\.json:1:\d+: .*'references'/],
    ['{"extends": "./gone.json"}', /gone\.json/],
    ['{"compilerOptions": {"module": "nodenext", "moduleResolution": "bundler"}}', /tsconfig\.json:1:\d+: Option/],
    ['{"compilerOptions": {"types": ["gone"]}}', /type definition file for 'gone'/],
  ])('the tsconfig %j fails a check, but not hovers', async (text, words) => {
    const root = project({ 'tsconfig.json': text, 'base.json': '{\n"compilerOptions": {"strct": true}}', 'a.ts': '' })
    const { 1: told } = await check(root, ['1'])
    expect([told, told[0].includes(root)]).toEqual([[expect.stringMatching(words)], false])
    const { html, messages } = await fromMarkdown(fence('ts', 'const a = [1]'), {
      hovers: { root, servers: { ts: true } },
    })
    expect([html.includes('number'), messages]).toEqual([true, []])
  })

  test.each([
    ['an old target', { ...ESM, 'tsconfig.json': config({ target: 'es2016', lib: ['esnext'], module: 'es2015' }) }],
    ['CommonJS', { 'tsconfig.json': config({ ...NODE, verbatimModuleSyntax: true, noUnusedLocals: true }) }],
  ])('what a fragment is forgiven under %s, and what not', async (_, files) => {
    await expectLines(project({ ...files, 'lib.ts': 'export type Size = number' }), {
      'const name = await (Promise.resolve(1))\nfor await (const each of [name]) each': [],
      'const text: string = await 1': [1],
      'function f() { await 1 }': [1],
      '1, 2\n;[1].length': [],
      'const n = [1][\n0, 1]': [2],
      'const a = (': [1],
      'if (1)': [1],
      "declare module 'gone' {\n  export function f(): void\n}": [],
      "declare module 'gone' {\n  export function f(): Nope\n}": [2],
      "declare module '*.css' {\n  const names: string[]\n  export default names\n}": [],
      "declare module '*.css' {\n  import { Nope } from 'gone'\n  export default Nope\n}": [2],
      'declare global {\n  interface Array<T> { last: T }\n}': [],
      "declare module 'gone' {}\nconst a = 1": [1],
      "declare module './gone' {}": [1],
    })
  })

  test('a name that the prelude imports too is forgiven, and a wrong import of it is not', async () => {
    const lib = 'export const a = 1, b = 2\nexport default 3'
    const prelude = "import c, {\n  a,\n  b\n} from './lib'\nimport d, * as all from './lib'"
    const fences = {
      "import { a } from './lib'\na + b + c + d + all.a": [],
      "import c, * as all from './lib'\na + c + d + all.a": [],
      "import { b as d } from './lib'\nd + all.a": [],
      "import { c } from './lib'": [1],
      "import { a } from './gone'": [1],
      "const text = `\nimport { a } from './lib'`\n// import { b } from './lib'\na + b": [],
      "import { a } from './lib'\nimport { a } from './lib'": [1, 2],
    }
    await expectLines(project({ 'lib.ts': lib }), fences, { server: { prelude } })
    const server = { prelude: "const { a, b } = require('./lib')" }
    await expectLines(
      project({ 'lib.ts': lib }),
      { "const { a } = require('./lib')\na + b": [] },
      { server, info: 'js' },
    )
  })

  const LIBRARIES = {
    'esm.js': 'export function yes(a) { return a }',
    'common.cjs': 'function yes() {}\nmodule.exports = { yes }',
    'node_modules/plain/package.json': { name: 'plain' },
    'node_modules/modern/package.json': { type: 'module', exports: './index.js' },
    'node_modules/modern/index.js': "export * from './inner.js'",
    'node_modules/modern/inner.js': 'export const yes = 1',
    'node_modules/built/package.json': { name: 'built' },
    'node_modules/built/index.js': 'module.exports = Object.setPrototypeOf(() => ({}), { yes: 1 })',
    'node_modules/plain/index.js': 'exports.yes = function () {}',
  }
  const JAVASCRIPT = {
    "import { yes } from './esm.js'\nyes(1)": [],
    "import { nope } from './esm.js'": [1],
    "const { yes, nope } = require('./common.cjs')": [1],
    "const { yes } = require('./common.cjs')\nyes()": [],
    "import { nope } from 'plain'": [1],
    "const { yes,\nnope } = require('plain')": [2],
    "import { yes,\nnope } from 'modern'": [2],
    "const { yes } = require('built')\nrequire('built')().use(yes)": [],
    "import gone from 'gone'": [1],
    "import test from 'node:test'\nimport gone from 'node:gone'": [2],
    "import http, { Server } from 'node:http'\n/** @type {[http.Agent, Server, NodeJS.Timeout, URL]} */ let all": [],
    '/** @type {Nope} */ let a\n/** @type {Nope.Inner} */ let b': [1, 2],
    'const name = module.exports': [],
    'nope()\n"a".nope()': [1, 2],
    'function f(a) { return [a].find(Boolean).b }\nlet n = 1\nn = null': [],
    "import fs from 'node:fs'\nimport { join } from 'path'\nconst os = require('os')\nfs.readFileSync(join(__dirname, os.EOL))":
      [],
    'console.log(process.argv, Buffer.from(import.meta.dirname), global, new URL("a"))\nsetTimeout(() => {}).unref()':
      [],
  }

  test.each([
    ['no tsconfig', {}, false],
    ['@types/node', { 'tsconfig.json': config({ types: [], module: 'preserve' }) }, true],
    [
      'a strict tsconfig',
      { 'tsconfig.json': config({ ...NODE, noImplicitAny: true, exactOptionalPropertyTypes: true, lib: ['es2022'] }) },
      false,
    ],
  ])('the types of JavaScript are checked, though not strictly, with %s', (_, files, hasNodeTypes) =>
    expectLines(project({ ...ESM, ...LIBRARIES, ...files }, { hasNodeTypes }), JAVASCRIPT, { info: 'js' }),
  )

  test('a member that a library lacks is an error, unless something may add it', () => {
    const root = project({
      'methods.js': '// Its exports.\nmodule.exports = {\n  yes(a) { this.last = a },\n  options: {},\n}',
      'named.js': 'const api = { yes() {} }\nmodule.exports = api',
      'index.js': "module.exports = require('./named')",
      'default.mjs': 'export default { yes() {} }',
      'node_modules/plain/package.json': { name: 'plain' },
      'node_modules/plain/index.js': 'function yes() {}\nmodule.exports = { yes }',
      'loop.js': "const api = {}\nfor (const name of ['late']) api[name] = 1\nmodule.exports = api",
      'assigned.js': 'module.exports = { a: 1 }\nObject.assign(module.exports, { late: 1 })',
      'plugins.js': 'module.exports = { use(name) { this[name] = 1 } }',
    })
    const fences = {
      ...Object.fromEntries(
        ['./methods', './named', './index', 'plain'].map((name) => [
          `const lib = require('${name}')\nlib.yes()\nlib.nope()`,
          [3],
        ]),
      ),
      "import lib from './default.mjs'\nlib.yes()\nlib\n  .nope()": [4],
      "require('./named').nope()": [1],
      "const lib = require('./named')\nconsole.log(lib)\nlib.nope()": [3],
      "const lib = require('./named')\nlib['late'] = 1\nlib.late": [],
      "const lib = require('./methods')\nlib.mine = lib.last\nlib.mine + lib.options.any\nconst own = {}\nown.any": [],
      "const lib = require('./named')\nObject.assign(lib, { late: 1 })\nlib.late": [],
      ...Object.fromEntries(
        ['loop', 'assigned', 'plugins'].map((name) => [`const lib = require('./${name}')\nlib.late`, []]),
      ),
    }
    return expectLines(root, fences, { info: 'js' })
  })

  test('one process sees a change to a library, and to a tsconfig above the root', async () => {
    const top = project({ 'tsconfig.json': config(), 'lib.js': 'module.exports = { old() {} }', 'docs/a.txt': '' })
    const [root, call] = [join(top, 'docs'), "const lib = require('../lib')\nlib.old()"]
    await expectLines(root, { [call]: [] }, { info: 'js' })
    writeFileSync(join(top, 'lib.js'), 'module.exports = { renamed() {} }')
    await expectLines(root, { [call]: [2] }, { info: 'js' })
    await expectLines(root, { [UNSAFE]: [] })
    writeFileSync(join(top, 'tsconfig.json'), JSON.stringify(config(INDEXED)))
    await expectLines(root, { [UNSAFE]: [1] })
  })

  test("a project that checks its JavaScript does so in its own way, and a jsconfig is JavaScript's", () =>
    expectLines(
      project({ 'tsconfig.json': config(), 'jsconfig.json': config({ checkJs: true }) }),
      {
        'function f(a) {}\nprocess.exit()': [1, 2],
      },
      { info: 'js' },
    ))

  test('without `examples` only its syntax is checked, and with it hovers stay strict', async () => {
    const root = project({})
    const hovers = { root, servers: { ts: true }, diagnostics: 'throw' }
    const fences = { 'nope()': [], 'const = 1': [1], '// @ts-check\nnope()': [2] }
    await expectLines(root, fences, { info: 'js', hovers, examples: undefined })
    const options = { lang: 'js', hovers, examples: { languages: { ts: true } }, onError: 'warn' }
    const result = await annotate(
      'const found = [1].find(Boolean)\nconst text = found.toFixed()\nfound.nope()',
      options,
    )
    expect([bodyOf(result, 'text'), result.hovers[0].body, result.messages.map(({ line }) => line)]).toEqual([
      'const text: string',
      'const found: number | undefined',
      [3],
    ])
  })
})
