// Ordinary projects in which the library changes outside `root`, between two builds that share a cache.
import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { cachedBuild, commit, save } from '../../../fixtures/support/repository.js'

const TS = { lang: 'ts', code: "import { ring } from 'till'\nring()" }
const DECLARED = '/** Version one. */\nexport declare function ring(): void\n'
const PYTHON = { lang: 'python', code: 'from till import ring\nring()' }
const DEFINED = 'def ring():\n    """Version one."""\n'

/** Gives its folder of packages, from `top`. */
function makeEnvironment(top) {
  execFileSync('python3', ['-m', 'venv', '--without-pip', join(top, 'docs/.venv')])
  return `docs/.venv/lib/${readdirSync(join(top, 'docs/.venv/lib'))[0]}/site-packages`
}

/** `setUp` writes the project, and gives the name and the text of the library's file. */
const OWN = {
  'a docs folder that imports its own package by name': {
    ...TS,
    setUp(top) {
      save(top, 'package.json', '{"name": "till", "type": "module", "exports": "./dist/index.js"}')
      save(top, '.gitignore', 'dist')
      return ['dist/index.d.ts', DECLARED]
    },
  },
  'a tsconfig above the root': {
    ...TS,
    setUp(top) {
      save(top, 'tsconfig.json', '{"compilerOptions": {"paths": {"till": ["./src/index.d.ts"]}}}')
      return ['src/index.d.ts', DECLARED]
    },
  },
  'an editable Python install': {
    ...PYTHON,
    setUp(top) {
      save(top, 'pyproject.toml', '[project]\nname = "till"\n')
      save(top, `${makeEnvironment(top)}/__editable__.till.pth`, `${join(top, 'src')}\n`)
      return ['src/till/__init__.py', DEFINED]
    },
  },
  'a Go docs folder': {
    lang: 'go',
    code: 'package main\n\nimport "example.com/till"\n\nfunc main() { till.Bring() }',
    setUp(top) {
      save(top, 'go.mod', 'module example.com/till\n\ngo 1.18\n')
      return ['till.go', 'package till\n\n// Version one.\nfunc Bring() {}\n']
    },
  },
}

const PATCHED = {
  'a patched npm package': {
    ...TS,
    setUp(top) {
      save(top, 'node_modules/till/package.json', '{"name": "till", "types": "index.d.ts"}')
      return ['node_modules/till/index.d.ts', DECLARED]
    },
  },
  'a patched Python package': { ...PYTHON, setUp: (top) => [`${makeEnvironment(top)}/till/__init__.py`, DEFINED] },
}

function library({ setUp }, isRepository) {
  const top = scratch({ 'docs/index.md': '' })
  const [name, text] = setUp(top)
  save(top, name, text)
  if (isRepository) commit(top)
  return { top, root: join(top, 'docs'), change: (from, to) => save(top, name, text.replace(from, to)) }
}

const ruleOf = (lang, code, root) =>
  annotate(code, { lang, hovers: { root, servers: { [lang]: true }, diagnostics: 'throw' } }).then(
    ({ messages }) => messages[0]?.ruleId ?? 'passed',
    ({ ruleId }) => ruleId,
  )

describe.each(Object.entries({ ...OWN, ...PATCHED }))('with %s', (_, kind) => {
  const { lang, code } = kind

  test('the next build fails after a function is renamed', () => {
    const { root, change } = library(kind, true)
    const build = cachedBuild(lang, code, { root, diagnostics: 'throw' })
    expect(build()).toMatchObject({ status: 0, stderr: expect.not.stringContaining('warning') })
    change('ring', 'rung')
    expect(build()).toMatchObject({ status: 1, stderr: expect.stringContaining('code-error') })
  })

  test('a running process fails at once, with no repository', async () => {
    const { root, change } = library(kind, false)
    expect(await ruleOf(lang, code, root)).toBe('passed')
    change('ring', 'rung')
    expect(await ruleOf(lang, code, root)).toBe('code-error')
  })
})

describe.each(Object.entries(OWN))('with %s', (_, kind) => {
  test.each([true, false])('the next build has the new hover (in a repository: %s)', (isRepository) => {
    const { root, change } = library(kind, isRepository)
    const build = cachedBuild(kind.lang, kind.code, { root })
    expect(build().stdout).toContain('Version one')
    change('one', 'two')
    expect(build().stdout).toContain('Version two')
  })
})

describe('among more packages than can be looked through', () => {
  function crowded() {
    const made = library(PATCHED['a patched npm package'], true)
    for (let count = 0; count < 2100; count++) save(made.top, `node_modules/large/${count}.js`, '')
    save(made.top, 'node_modules/shop/index.d.ts', "export * from 'till'")
    return made
  }

  test('a patch to one that the fence imports is seen at once', async () => {
    const { root, change } = crowded()
    expect(await ruleOf(TS.lang, TS.code, root)).toBe('passed')
    change('ring', 'rung')
    expect(await ruleOf(TS.lang, TS.code, root)).toBe('code-error')
  })

  test('a patch to any other is seen after a pause', async () => {
    const { root, change } = crowded()
    const rule = () => ruleOf(TS.lang, TS.code.replace('till', 'shop'), root)
    expect(await rule()).toBe('passed')
    change('ring', 'rung')
    await expect.poll(() => delay(500).then(rule), { timeout: 60_000 }).toBe('code-error')
  })
})

test('a second build in one process sees a change at once in a large repository', async () => {
  const { top, root, change } = library(OWN['a tsconfig above the root'], true)
  for (let count = 0; count < 3000; count++) save(top, `other/${count}.ts`, '')
  expect(await ruleOf(TS.lang, TS.code, root)).toBe('passed')
  change('ring', 'rung')
  expect(await ruleOf(TS.lang, TS.code, root)).toBe('code-error')
})
