// A site publishes nothing that the project keeps private.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CLI, filesIn, scratch } from '../../../fixtures/support/files.js'
import { commit, git, save } from '../../../fixtures/support/repository.js'
import { ignoredUnder } from '../../toolchains/src/project/ignored.ts'
import { Privacy } from '../src/private/privacy.ts'

const SECRET = 'MADEUP7731'
const KEY = `-----BEGIN OPENSSH PRIVATE KEY-----\n${SECRET}\n`

/** The folder `p`, beside one that is none of its business. */
function tree(files, links = {}) {
  const top = join(scratch({ 'outside/pay.txt': SECRET }), 'p')
  for (const [name, text] of Object.entries({ 'a.txt': 'a', ...files })) save(top, name, text)
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(join(top, name)), { recursive: true })
    symlinkSync(target, join(top, name))
  }
  return top
}

function publish(cwd, args = ['.', '--browse'], env = {}) {
  const [site, home] = [scratch(), scratch()]
  const { status, stderr } = spawnSync(process.execPath, [CLI, ...args, '--out-dir', site], {
    cwd,
    env: { ...process.env, HOME: home, XDG_CONFIG_HOME: '', GIT_CONFIG_GLOBAL: undefined, ...env },
    encoding: 'utf8',
  })
  const files = filesIn(site)
  const text = files.map((name) => readFileSync(join(site, name), 'utf8')).join()
  const pages = files.filter((name) => !/^codenotes|(?:^|\/)index\.html$/.test(name))
  return { status, stderr, text, pages, leaks: text.includes(SECRET) }
}
const CLEAN = { status: 0, pages: ['a.txt.html'], leaks: false }

describe('links', () => {
  const FILES = {
    '.gitignore': 'local*\n',
    '.env': SECRET,
    'local.txt': SECRET,
    'local/b.txt': SECRET,
    'src/a.txt': 'a',
  }
  const LINKS = {
    'src/out': '../../outside/pay.txt',
    'src/far': '../../outside',
    'src/chain': 'out',
    'src/env': '../.env',
    'src/git': '../.git',
    'src/ignored': '../local.txt',
    'src/folder': '../local',
    'src/key': '../id_rsa',
    'src/good': '../a.txt',
  }

  test.each([
    ['in a folder', ['src', '--browse']],
    ['under a plain --out-dir', ['src']],
    ["named by a shell's *", ['src/a.txt', ...Object.keys(LINKS), '--browse']],
    ['named under a plain --out-dir', ['src/a.txt', ...Object.keys(LINKS)]],
  ])('%s lead only to what is public', (_, args) => {
    const top = commit(tree(FILES, LINKS))
    save(top, 'id_rsa', SECRET)
    const result = publish(top, args)
    expect(result).toMatchObject({ ...CLEAN, pages: ['a.txt.html', 'good.html'] })
    expect(result.stderr).toMatch(/src\/far: note: .*leads outside.*\[private-file\]/)
  })

  test('with no repository, lead only into the inputs', () => {
    const top = tree({ 'src/a.txt': 'a', 'b.txt': SECRET }, { 'src/b': '../b.txt', 'src/c': 'a.txt' })
    expect(publish(top, ['src', '--browse'])).toMatchObject({ ...CLEAN, pages: ['a.txt.html', 'c.html'] })
  })
})

test.each([
  ['ignored', { '.gitignore': 'README.md', 'README.md': SECRET }, {}],
  ['a link out of the project', {}, { 'README.md': '../outside/pay.txt' }],
])('a README that is %s is no front page', (_, files, links) => {
  const top = commit(tree({ 'src/b.txt': 'b', ...files }, links))
  expect(publish(top, ['a.txt', 'src', '--browse'])).toMatchObject({
    ...CLEAN,
    pages: ['a.txt.html', 'src/b.txt.html'],
  })
})

describe("git's patterns", () => {
  test('count for a tracked file, and in a nested repository', () => {
    const top = commit(tree({ 'b.txt': SECRET }))
    save(top, '.gitignore', 'b.txt')
    git(top, 'init', 'nested')
    save(top, 'nested/.git/info/exclude', '/c.txt')
    save(top, 'nested/c.txt', SECRET)
    expect(publish(top)).toMatchObject(CLEAN)
  })

  test('count from info/exclude in a worktree and in a submodule', () => {
    const top = commit(tree({}))
    git(top, 'worktree', 'add', '../second')
    const second = join(top, '../second')
    git(second, 'submodule', 'add', commit(scratch({ 'b.txt': SECRET })), 'sub')
    save(second, 'mine.txt', SECRET)
    save(top, '.git/info/exclude', 'mine.txt')
    save(String(git(join(second, 'sub'), 'rev-parse', '--absolute-git-dir')).trim(), 'info/exclude', 'b.txt')
    expect(publish(second)).toMatchObject(CLEAN)
  })

  test.each([
    ['its default place', { '.config/git/ignore': 'b.txt' }, {}],
    ['core.excludesFile', { '.gitconfig': '[core]\n\texcludesfile = ~/list\n', list: 'b.txt' }, {}],
    [
      'core.excludesFile, with no git',
      { '.gitconfig': '[core]\n\texcludesFile = "~/list"\n', list: 'b.txt' },
      { PATH: '' },
    ],
  ])("count from the user's list in %s", (_, home, env) => {
    const top = commit(tree({ 'b.txt': SECRET }))
    expect(publish(top, undefined, { HOME: scratch(home), ...env })).toMatchObject(CLEAN)
  })

  test.each(['tracked', 'untracked'])('count by the bytes of a name, as in git: %s', (state) => {
    const top = tree({ 'café.txt': SECRET, 'é/b.txt': SECRET })
    if (state === 'tracked') commit(top)
    else git(top, 'init')
    save(top, '.gitignore', 'caf??.txt\n??/\n')
    expect(publish(top)).toMatchObject(CLEAN)
  })

  test('are read as git reads them', () => {
    const lists = {
      '.gitignore':
        '\ufeffbuild\r\nlogs/\n*.tmp\n!keep.tmp\n/top\ndeep/**/x\n[!a]b\n\\#hash\nspace\\ \nonly/*\n!only/this\n',
      'sub/.gitignore': '!build\n!*.tmp\n',
      'logs/.gitignore': '!a\n',
    }
    const names =
      'build/a sub/build/a sub/build/logs/a sub/build/b/c logs/a a.tmp keep.tmp sub/a.tmp top sub/top deep/a/b/x ab cb #hash only/this only/that'
    const paths = [...names.split(' '), 'space ']
    const top = scratch({ ...lists, ...Object.fromEntries(paths.map((path) => [path, ''])) })
    git(top, 'init')
    const expected = String(git(top, 'check-ignore', '--no-index', ...paths)).split('\n')
    const isIgnored = ignoredUnder(top)
    expect([...paths.filter((path) => isIgnored(join(top, path))), '']).toEqual(expected)
  })
})

describe('a file that git does not track', () => {
  const SECRETS = {
    'prod.env': SECRET,
    id_rsa: SECRET,
    deploy: KEY,
    'both.pem': `Bag Attributes\n${KEY}`,
    curve: `-----BEGIN EC PARAMETERS-----\nx\n-----END EC PARAMETERS-----\n${KEY}`,
    'age.txt': `# created: today\n# public key: x\nAGE-SECRET-KEY-${SECRET}\n`,
    'prod.env.txt': SECRET,
    'secrets.prod.yaml': SECRET,
    'wide.txt': Buffer.from(`\ufeff${KEY}`, 'utf16le'),
  }
  const PUBLIC = { 'id_rsa.pub': 'x', 'vite.env.ts': 'x' }
  const pages = ['a.txt.html', 'id_rsa.pub.html', 'test.env.html', 'vite.env.ts.html']

  test.each([[['.']], [['a.txt', 'test.env', ...Object.keys({ ...SECRETS, ...PUBLIC })]]])(
    'is named, or left out as a secret: %j',
    (inputs) => {
      const top = commit(tree({ 'test.env': 'A=1' }))
      for (const [name, text] of Object.entries({ ...SECRETS, ...PUBLIC })) save(top, name, text)
      const result = publish(top, [...inputs, '--browse'])
      expect(result).toMatchObject({ ...CLEAN, pages })
      expect(result.stderr.match(/^\S+(?=: warning: .*\[private-file\]$)/gm).sort()).toEqual(
        Object.keys(SECRETS).sort(),
      )
      expect(result.stderr).toContain(
        '9 warnings\nThe site has 2 files that git does not track: id_rsa.pub, vite.env.ts\n',
      )
      expect(result.text).not.toMatch(/prod\.env|deploy/)
    },
  )

  test('is no secret if its name says that it is a sample or a schema, unless it holds a key', () => {
    const files = { 'secrets.example.yaml': 'key:', 'credentials.schema.json': '{}', 'secrets.sample.json': KEY }
    const { stderr } = publish(tree(files))
    expect(stderr.match(/^\S+(?=: warning)/gm)).toEqual(['secrets.sample.json'])
  })

  test('is also one of a clone in the project, but not of a submodule', () => {
    const top = commit(tree({}))
    git(top, 'submodule', 'add', commit(scratch({ 'b.txt': 'b' })), 'sub')
    git(top, 'clone', commit(scratch({ 'c.txt': 'c' })), 'clone')
    expect(publish(top).stderr).toContain('1 file that git does not track: clone/c.txt\n')
  })

  test('is any file, with no repository or no git, and a secret fails --strict', () => {
    const files = { 'prod.env': SECRET }
    expect(publish(tree(files), ['.', '--browse', '--strict'])).toMatchObject({ ...CLEAN, status: 1 })
    expect(publish(commit(tree(files)), undefined, { PATH: '' })).toMatchObject(CLEAN)
  })
})

describe('a hidden folder', () => {
  const FILES = {
    '.gitignore': 'built\nnode_modules\n',
    'built/b.txt': SECRET,
    '.notes/b.txt': SECRET,
    'node_modules/m/a.txt': 'a',
  }

  test('is left out though it is named', () => {
    const top = commit(tree(FILES))
    const result = publish(top, ['a.txt', 'built', '.notes', '.git/config', '--browse', '--strict'])
    expect([result, result.stderr.match(/: note: /g).length]).toMatchObject([CLEAN, 3])
    expect(publish(top, ['built', '--browse'])).toMatchObject({
      pages: [],
      stderr: expect.stringMatching(/^built: warning: .*git ignores it/),
    })
  })

  test('is a project of its own when the command runs in it, or when it is an installed package', () => {
    const top = commit(tree(FILES))
    for (const name of ['built', '.notes'])
      expect(publish(join(top, name))).toMatchObject({ pages: ['b.txt.html'], stderr: '1 file written\n' })
    expect(publish(top, ['node_modules/m', '--browse'])).toMatchObject(CLEAN)
  })

  test('may lie above the project, as may a link', () => {
    const folder = scratch({ '.work/p/a.txt': 'a', '.work/p/.gitignore': 'c.txt', '.work/p/c.txt': SECRET })
    symlinkSync('a.txt', join(folder, '.work/p/b.txt'))
    symlinkSync('.work/p', join(folder, 'way'))
    const expected = { ...CLEAN, pages: ['a.txt.html', 'b.txt.html'] }
    for (const input of ['.work/p', 'way']) expect(publish(folder, [input, '--browse'])).toMatchObject(expected)
    commit(join(folder, '.work/p'))
    expect(publish(folder, [join(folder, 'way'), '--browse'])).toMatchObject({
      ...expected,
      stderr: '2 files written\n',
    })
  })
})

test('a fence in a site includes no private file', () => {
  const top = commit(tree({ '.gitignore': 'keys.txt', 'keys.txt': SECRET, 'b.md': '```txt file=keys.txt\n```\n' }))
  expect(publish(top, ['.', '--browse', '--include', '.'])).toMatchObject({
    status: 1,
    leaks: false,
    stderr: expect.stringMatching(/^b\.md:1:1: error: .*keeps it private.*\[include-refused\]/),
  })
})

describe('of a file that is no input', () => {
  function privacyOf(files, links, untracked = []) {
    const top = commit(tree({ '.gitignore': 'keys.*\nnode_modules\n.venv\nenv\n', 'src/a.txt': 'a', ...files }, links))
    for (const name of untracked) save(top, name, 'x')
    return { top, privacy: new Privacy(top, [join(top, 'a.txt'), join(top, 'src')]) }
  }

  test('what is installed is not private', () => {
    const installed = [
      'node_modules/m/keys.js',
      '.venv/lib/python3.12/site-packages/m.py',
      'env/src/m.py',
      '../other/lib.go',
    ]
    const hidden = ['keys.ts', '.config/a.ts', 'prod.env', 'pay.txt', '../outside/pay.txt']
    const { top, privacy } = privacyOf({}, { 'pay.txt': '../outside/pay.txt' }, [
      ...installed,
      'env/pyvenv.cfg',
      ...hidden.slice(0, 3),
      'new.ts',
    ])
    expect([...installed, ...hidden, 'a.txt', 'new.ts'].filter((name) => privacy.isPrivate(join(top, name)))).toEqual(
      hidden,
    )
  })

  test('a folder is not taken for an installed one by a common name, nor is a link in one', () => {
    const hidden = ['vendor/keys.ts', 'registry/src/keys.ts', 'node_modules/link.ts']
    const installed = ['app/vendor/m/keys.go', '.home/registry/src/index-0123456789abcdef/m/lib.rs']
    const { top, privacy } = privacyOf({}, { 'node_modules/link.ts': '../vendor/keys.ts' }, [
      ...hidden.slice(0, 2),
      ...installed,
      'app/vendor/modules.txt',
    ])
    expect([...hidden, ...installed].filter((name) => privacy.isPrivate(join(top, name)))).toEqual(hidden)
  })

  test('only what is public may be attached', () => {
    const allowed = ['.github/a.png', 'papers/a.pdf', 'src/new.pdf']
    const refused = [
      '.github/a.pdf',
      'keys.png',
      'node_modules/m/a.png',
      'new.pdf',
      '.github/new.png',
      '.git/a.png',
      'out.png',
      'none.png',
      '../outside/pay.txt',
    ]
    const tracked = Object.fromEntries([...allowed.slice(0, 2), ...refused.slice(0, 3)].map((name) => [name, 'x']))
    const { top, privacy } = privacyOf(tracked, { 'out.png': '../outside/pay.txt' }, [
      'src/new.pdf',
      ...refused.slice(3, 6),
    ])
    expect(
      [...allowed, ...refused].filter((name) => privacy.mayAttach(join(top, name), name.endsWith('.png'))),
    ).toEqual(allowed)
  })
})
