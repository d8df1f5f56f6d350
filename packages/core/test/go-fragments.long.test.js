// Go fences that are no whole program, against the real gopls.

import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { useFolder } from '../../../fixtures/support/install.js'
import { bodyOf, project, rulesOfContinued } from '../../../fixtures/support/projects.js'

const root = useFolder()
mkdirSync(join(root, 'errors'))
mkdirSync(join(root, 'go-wave'))
for (const [name, text] of Object.entries({
  'go.mod': 'module example.com/greet/v2\n\ngo 1.18\n',
  'greet.go': 'package greet\n\n// Hello greets name.\nfunc Hello(name string) string { return "hi " + name }\n',
  'errors/errors.go': 'package errors\n\nvar Rude error\n',
  'go-wave/wave.go': 'package hand\n\nfunc Wave() {}\n',
}))
  writeFileSync(join(root, name), text)

const check = (source, at = root) =>
  annotate(source, { lang: 'go', onError: 'warn', hovers: { root: at, servers: { go: true }, diagnostics: 'throw' } })
const reasons = ({ messages }) => messages.map(({ reason }) => reason)

test('statements get their package, function and imports out of sight', async () => {
  const source = 's := greet.Hello("x")\nfmt.Println(s)'
  const result = await check(source)
  expect([result.code, reasons(result), bodyOf(result, 'Hello')]).toEqual([
    source,
    [],
    expect.stringContaining('greets name'),
  ])
})

test.each([
  ['unused names and imports', 'import (\n\t"os"\n\tstr "strings"\n)\n\na := 1'],
  ['a package that is not named as its folder', 'hand.Wave()'],
  ["the project's package of a standard name", 'e := errors.Rude'],
  ['the standard package of that name', 'e := errors.New("x")'],
  ['packages that share a name', 'r := rand.Reader\nvar h template.HTML'],
  ["names that hide a package's", 'var log struct{ n int }\nfunc f() { path := log; path.n++ }'],
  ['a package clause with no imports', '// Docs.\npackage main\n\nfunc main() { fmt.Println() }'],
  ['declarations among statements', 'a := 1\ntype T struct{}\nfunc (T) Do(n int) {}\nT{}.Do(a)\nvar b = a'],
  ['an import after statements', 'a := "x"\nimport "strings"\nstrings.ToUpper(a)'],
  ['a function literal', 'n := 1\nfunc(a int) error {\n\treturn fmt.Errorf("%d", a+n)\n}(1)'],
  ['a return', 'f := func() int { return 1 }\nif f() > 0 {\n\treturn nil, fmt.Errorf("%d, %d", 1, 2)\n}'],
  ['code in strings and comments', 'a := `\nfunc f() {\n\npackage x\n` + "{" /*\nimport (\n*/\nb := a +\n\ta'],
  ['only a comment', '// Nothing.'],
  ['values that are not used', 'a := []int{1}\na[0] + 2\nlen(a)\n"x"\ntime.Second'],
])('passes: %s', async (_, source) => {
  const result = await check(source)
  expect([result.code, reasons(result)]).toEqual([source, []])
})

test.each([
  ['a wrong type', 'a := 1\ngreet.Hello(a)', /cannot use a/],
  ['an unknown name', 'nope.Do()', /nope/],
  ['an unknown member', 'fmt.Nope()', /Nope/],
  ['an open bracket', 'if true {\n\tfmt.Println()', /expected/],
  ['a bracket too many', 'fmt.Println()\n}', /expected/],
  ['a whole file that lacks an import', 'package main\nimport "os"\nfunc main() { fmt.Println(os.Args) }', /fmt/],
  ['a whole file with an unused import', 'package main\nimport "os"\nfunc main() {}', /"os" imported/],
  ['a whole file with an unused variable', 'package main\nfunc main() { a := 1 }', /declared (?:and|but) not used/],
  ['a whole file with an unused value', 'package main\nfunc main() { 1 + 2 }', /is not used/],
])('fails: %s', async (_, source, words) => {
  expect((await check(source)).messages[0]).toMatchObject({
    ruleId: 'code-error',
    reason: expect.stringMatching(words),
  })
})

test('an error in statements that are repeated below a declaration stays on its own line', async () => {
  const { messages } = await check('var a int\na = "x"\nfunc f() {}\nf()')
  expect([...new Set(messages.map(({ line, reason }) => `${line} ${reason.slice(0, 14)}`))]).toEqual([
    '2 cannot use "x"',
  ])
})

test('a module that cannot be loaded fails the check, with the reason', async () => {
  expect((await check('a := 1', project({ 'go.mod': 'modle a\n' }, null))).messages).toMatchObject([
    { ruleId: 'server-failed', reason: expect.stringMatching(/wrong on purpose.*unknown directive/) },
  ])
})

test.each([
  ['a := 1\nfunc main() {}', 'func main() {}\nfmt.Println(a)', []],
  ['a := 1', 'missing(a)', ['code-error']],
  ['a := greet.Hello(...)', 'missing(a)', ['unchecked-example']],
  ['import "example.com/gone"\ngone.Do()', 'fmt.Println()', []],
])('after %j, %j gives %j', async (first, second, rules) => {
  expect(await rulesOfContinued('go', first, second, root)).toEqual(rules)
})

test.each([
  ['package main\n\nfunc main() { fmt.Println() }', undefined, ['code-error']],
  ['package main\n\nprintln()', undefined, ['code-error']],
  ['package main\n\nfunc main() { fmt.Println() }', 'import "fmt"\nimport "os"', []],
  ['package main\n\nfunc main() {}\nprintln()', 'import "fmt"', ['code-error']],
  ['package main\n\nfunc other() {}', undefined, ['code-error']],
  ['package main\n\nimport "testing"\n\nfunc TestSum(t *testing.T) {}', undefined, []],
  ['package shop\n\nfunc other() {}', undefined, []],
  ['import "fmt"\nfmt.Println()', 'import "fmt"', []],
])('under `examples` nothing is added to a whole program but the prelude: %j, %j', async (source, prelude, rules) => {
  const examples = { root, languages: { go: { prelude } } }
  const { messages } = await annotate(source, { lang: 'go', onError: 'warn', examples })
  expect([...new Set(messages.map(({ ruleId }) => ruleId))]).toEqual(rules)
})
