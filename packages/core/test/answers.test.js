// What a server says, as a reader gets it.
import { posix, win32 } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { presetFor as c } from '../../toolchains/src/languages/c/server.ts'
import { presetFor as go } from '../../toolchains/src/languages/go/server.ts'
import { LANGUAGES } from '../../toolchains/src/languages/index.ts'
import { presetFor as python } from '../../toolchains/src/languages/python/server.ts'
import { presetFor as rust } from '../../toolchains/src/languages/rust/server.ts'
import { presetFor as typescript } from '../../toolchains/src/languages/typescript/server.ts'
import { readAnswer } from '../../toolchains/src/lsp/hovers.ts'
import { scrubber } from '../../toolchains/src/project/scrub.ts'

const [CLANGD, GOPLS, PYRIGHT, RUST_ANALYZER, TYPESCRIPT] = [c, go, python, rust, typescript].map(
  (presetFor) => presetFor({ root: '.' }).hoverFormat,
)
const dialects = { CLANGD, GOPLS, PYRIGHT, RUST_ANALYZER, TYPESCRIPT }
const extensions = LANGUAGES.flatMap((language) => language.extensions)
const scrubberOn = (machine, root, scratch, text) => scrubber({ root, scratch, extensions }, text, machine)
const read = (value, dialect, scrub = (text) => text) =>
  readAnswer({ contents: { kind: 'markdown', value } }, dialect, scrub)

async function bodies(lang, files, code, names) {
  const result = await annotate(code, { lang, hovers: { root: project(files), servers: { [lang]: true } } })
  return names.map((name) => bodyOf(result, name))
}

test('JSDoc keeps its tags, its signature and its examples', async () => {
  const lib = [
    '/** Adds a <script> tag. No Promise<string>, <!-- this --> or list<std::string>. */',
    'export function tag(): void {}',
    '/**\n * ```yaml\n * a: 1\n * ---\n * b: "{@link x}"\n * ```\n */',
    'export function example(id: number): void {}',
    '/** <p>Lists <code>buckets</code>.</p> */',
    'export function html(): void {}',
  ].join('\n')
  const code = "import { tag, example, html } from './lib'\nlet element: HTMLScriptElement"
  expect(await bodies('ts', { 'lib.ts': lib }, code, ['tag', 'example', 'html', 'HTMLScriptElement'])).toEqual([
    expect.stringMatching(/\n\nAdds a <script> tag\. No Promise<string>, <!-- this --> or list<std::string>\.$/),
    expect.stringMatching(/example\(id: number\): void\n\na: 1\n---\nb: "\{@link x\}"$/),
    expect.stringMatching(/\n\nLists buckets\.$/),
    expect.stringContaining('<script> elements expose'),
  ])
})

test('docstrings for mkdocstrings and Sphinx', async () => {
  const shop = `def price():
    """!!! note "Usage"
        Once a **day**, see [the guide](../guide.md).

    Prices an [\`Item\`][shop.Item] or a [Cart][] at grid[i][j] or [row][col], not \`[A][b.c]\`.
    """
def send():
    """Sends a :class:\`Parcel <shop.Parcel>\` by :meth:\`~shop.Van.go\`, unless \`\`~self.mask\`\`.

    :param url: Where to.
    :rtype: int
    """
`
  const found = await bodies('python', { 'shop.py': shop }, 'from shop import price, send', ['price', 'send'])
  expect(found.map((body) => body.split('\n').slice(2).filter(Boolean))).toEqual([
    ['Usage', 'Once a day, see the guide.', 'Prices an Item or a Cart at grid[i][j] or [row][col], not [A][b.c].'],
    ['Sends a Parcel by go, unless ~self.mask.', 'url: Where to.', 'Return type: int'],
  ])
})

test.each([
  ['TYPESCRIPT', '{@link A}, {@link B|b} {@linkcode C} `{@link D}`', 'A, b `C` `{@link D}`'],
  ['RUST_ANALYZER', 'A [`Vec`], [`b`][c::b], [`d`](https://e.com), [0]', 'A `Vec`, `b`, [`d`](https://e.com), [0]'],
  ['GOPLS', 'A \\[Reader\\], [io.EOF], a[Max], [N], [Size]byte', 'A Reader, io.EOF, a[Max], [N], [Size]byte'],
  ['GOPLS', 'As in:\n\n    x := [Name]\n    ---', 'As in:\n\n    x := [Name]\n    ---'],
  ['PYRIGHT', '.. versionadded:: 2.0\n\n:py:func:`go`', '**Added in version:** 2.0  \n\n`go`'],
  ['PYRIGHT', 'a\n~~~\n!!! note\n---\n~~~', 'a\n~~~\n!!! note\n---\n~~~'],
])('%s: %j', (name, docs, tidied) => {
  expect(read(`\`\`\`\nf\n\`\`\`\n---\n${docs}`, dialects[name])).toEqual({ signature: 'f', docs: tidied })
})

test('a block that only says where a name lives is left out', () => {
  const answer = '```\nshapes::flat\n```\n\n```\nfn area()\n```\n\n```\narea()\n```'
  const expected = { signature: 'fn area()', docs: '```\narea()\n```' }
  expect([read(answer, RUST_ANALYZER), read(answer, {})]).toEqual([expected, expected])
})

const scrubOnLinux = (root, text = '') =>
  scrubberOn(
    {
      path: posix,
      home: '/home/ann',
      exists: (path) => [`${root}/box.h`, `${root}/pages`].includes(path),
      realPath: (path) => path,
    },
    root,
    '/tmp/codenotes-x',
    text,
  )

test.each([
  ['/app', 'const route: "/app/settings" | "/app/pages" | "/app"'],
  ['/app', `Type '"/app/settings"' is not assignable`],
  ['/app', "route: Literal['/app/settings']"],
  ['/app', 'Redirects to /app/settings.'],
  ['/var/www', 'const route: "/var/www/html"'],
  ['/app', 'module "/app/lib" typeof import("/app/lib")', 'module "./lib" typeof import("./lib")'],
  ['/app', 'In included file: /app/box.h:3:1', 'In included file: ./box.h:3:1'],
  ['/app', '"/tmp/codenotes-x/mirror/app/a" "/tmp/codenotes-x/mirror-12/app/b"', '"./a" "./b"'],
  ['/app', 'x: "/tmp/codenotes-x/mirror-2/app/node_modules/pkg/a"', 'x: "pkg/a"'],
  ['/home/ann/my_site', 'x = "/home/ann/my_site/out" /home/ann/my\\_site/a', 'x = "./out" ./a'],
  ['/srv/my site', 'Cannot read file:///srv/my%20site/gone.json', 'Cannot read ./gone.json'],
])('under %s: %s', (root, words, clean = words) => {
  expect(scrubOnLinux(root)(words)).toBe(clean)
})

test("a route in the author's code does not let real paths through", () => {
  expect(scrubOnLinux('/app', 'go("/app/settings")')('module "/app/lib"')).toBe('module "./lib"')
})

test.each([
  [String.raw`C:\Users\Ann Lee\site\src\a.ts:3`, './src/a.ts:3'],
  [String.raw`module "c:\\Users\\Ann Lee\\site\\src\\a"`, 'module "./src/a"'],
  ['module "c:/Users/Ann Lee/site/node_modules/pkg/a"', 'module "pkg/a"'],
  ['file:///c%3A/Users/Ann%20Lee/site/a.ts', './a.ts'],
  [String.raw`C:\Temp\codenotes-x\mirror-2\C\Users\Ann Lee\site\a.ts`, './a.ts'],
  [String.raw`C:\Temp\codenotes-x\mirror\Users\Ann Lee\site\a.ts`, './a.ts'],
  [String.raw`in D:\Program Files\LLVM\stdio.h.`, 'in stdio.h.'],
  [String.raw`Such as C:\Windows\notes.txt, or "a\n"`, String.raw`Such as C:\Windows\notes.txt, or "a\n"`],
])('on Windows: %s', (words, clean) => {
  const home = String.raw`C:\Users\Ann Lee`
  const machine = { path: win32, home, exists: (path) => path.endsWith('stdio.h'), realPath: (path) => path }
  expect(scrubberOn(machine, win32.join(home, 'site'), String.raw`C:\Temp\codenotes-x`, '')(words)).toBe(clean)
})

test('long runs of unclosed markup take no long time', () => {
  const runs = ['`', '`a ``', '[', '\\[a', '```a\n', ' ', '\n', '/a', '{@link a ', '@code ', '@link a ', ':a', '<a:']
  const started = performance.now()
  for (const dialect of Object.values(dialects))
    for (const run of runs) read(`a ${run.repeat(50_000)}b`, dialect, scrubOnLinux('/app'))
  expect(performance.now() - started).toBeLessThan(20_000)
})
