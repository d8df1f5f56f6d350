// C and C++ against the real clangd: fragments, guesses and documentation.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { afterAll, expect, test } from 'vitest'
import { bodyOf, rulesOfContinued } from '../../../fixtures/support/projects.js'
import { presetFor } from '../../toolchains/src/languages/c/server.ts'

const FILES = {
  'compile_flags.txt': '-Iinclude\n-Wall\n-Werror\n',
  'include/box.h': String.raw`#pragma once
/**
 * Passed to every caller.
 * Size: any. Escapes \a and \b for a@b.c.
 * @param[in] max_size How large.
 * @return A handle, or \c NULL.
 * @code
 * box_open(2 * 3); // @param
 * @endcode
 */
char *box_open(int max_size);
/// Passed on as it is.
extern int box_count;
#define box_foreach(i) for (int i = 0; i < 3; i++)
`,
}
// One project for all tests, so that one server serves them.
const root = mkdtempSync(join(tmpdir(), 'codenotes-'))
mkdirSync(join(root, 'include'))
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(root, name), text)
afterAll(() => rmSync(root, { recursive: true }))

const check = (lang, code) => annotate(code, { lang, hovers: { root, servers: { [lang]: true }, diagnostics: 'show' } })
const BOX = '#include <box.h>\n'

test.each([
  ['c', 'char *b = box_open(3);'],
  ['c', 'int a = 1;\nint b = a;\nstatic int unused;'],
  ['c', 'char *b = box_open(3);\nif (!b) {\n  return 0;\n}\nelse\n  goto end;\nend:\nreturn b;'],
  ['c', 'box_foreach(i) {\n  box_open(i); /* } */\n}'],
  ['c', 'char *b = box_open(3);\n#include <stdlib.h>\nfree(b);'],
  ['c', 'int n = 2;\nchar *b = box_open(n);\nstatic int twice(void) {\n  return 2 * n;\n}\nb[0] = twice();'],
  ['c', '#ifdef NOPE\nbox_open(1);\n#else\nbox_open(2);\n#endif\n#define OPEN \\\n  box_open(3)\nOPEN;'],
  ['c', 'struct ops { char *(*open)(int); };\nstruct ops all = { box_open };\nint main(void) { all.open(1); }'],
  [
    'cpp',
    'namespace n {\nint one() { return 1; }\n}\nusing namespace n;\nint a = one();\nauto f = [&] { a++; };\nf();',
  ],
  ['cpp', 'struct S {\n  S();\n  int a;\n  static int n;\n};\nS::S() : a{1} {}\nint S::n = 0;\nS s;\ns.a = 2;'],
  ['cpp', 'box_open(1);\ntemplate <class T = int>\nT id(T t) { return t; }\ntry {\n  id(1);\n} catch (...) {}'],
])('a good %s fragment passes: %j', async (lang, code) => {
  const { notes, hovers } = await check(lang, BOX + code)
  expect([notes, hovers.length > 0]).toEqual([[], true])
})

test.each([
  ['c', 'box_open(1, 2);', '2'],
  ['c', 'box_shut(1);', 'box_shut'],
  ['cpp', 'int n = 1;\nn = box_open(n);', 'box_open(n)'],
  ['cpp', 'box_open(1)', ')'],
  ['cpp', 'box_open(1); }\nvoid f() {', 'box_open'],
  ['cpp', 'int main() {}\nbox_open(1);', 'box_open'],
])('a broken %s fragment fails: %j', async (lang, code, wrong) => {
  expect((await check(lang, BOX + code)).notes[0].text).toBe(wrong)
})

test.each(['c', 'cpp'])('the known error of %s is found', async (lang) => {
  expect((await check(lang, presetFor().knownError[lang])).notes.map(({ text }) => text)).toEqual(['undeclared_name'])
})

test.each([
  ['c', 'box_t *b = box_make(3);\nbox_make(4);', []],
  ['c', 'gone_t *a;\nfor_each(a) {\n}\nconst char *s = "%s";', ['s']],
  ['c', '#include <gone.h>\nvoid use(gone_t *g, long n) {\n  g;\n  n++;\n}', ['n', 'n']],
  ['cpp', 'std::string s = fmt::format("a");\nauto t = s;\ns;\nlong n = 1;', ['n']],
  ['cpp', 'struct S { gone_t a, b; long n; };\nvoid f(gone<int, int> v) { v; }', ['struct', 'S', 'n']],
])('no guess is shown in %s: %j', async (lang, code, names) => {
  expect((await check(lang, code)).hovers.map(({ text }) => text)).toEqual(names)
})

test("Doxygen's commands become prose, and only clangd's own header is cut", async () => {
  const result = await check('c', `${BOX}box_open(box_count);`)
  expect(['box_open', 'box_count'].map((name) => bodyOf(result, name).split('\n').filter(Boolean))).toEqual([
    [
      'char *box_open(int max_size)',
      'Passed to every caller.',
      String.raw`Size: any. Escapes \a and \b for a@b.c.`,
      'max_size (in): How large.',
      'Returns: A handle, or NULL.',
      'box_open(2 * 3); // @param',
    ],
    ['extern int box_count', 'Passed on as it is.'],
  ])
})

test.each([
  ['int main(void) { return 0; }', 'int main(void) { return 1; }', []],
  ['struct p { int x; };', 'struct p { int x, y; };\nstruct p a = {1, 2};', []],
  [`${BOX}char *b = box_open(1); /* one\n  two */`, 'b = box_open(2); /* three\n\n  four */', []],
  [`${BOX}box_open(1);\nint a = missing;\nvoid f(void) {}`, 'box_open(2);', []],
  [`${BOX}box_open(1);`, 'box_open(missing);', ['code-error']],
])('after %j, %j gives %j', async (first, second, rules) => {
  expect(await rulesOfContinued('c', first, second, root)).toEqual(rules)
})

test.each([
  ['int a = 1;\na + 1;', []],
  ['int main(void) {\n  int a = 1;\n}', ['code-error']],
])('under -Werror, only a fragment may leave something unused: %j', async (source, rules) => {
  const { messages } = await annotate(source, {
    lang: 'c',
    onError: 'warn',
    examples: { root, languages: { c: true } },
  })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules)
})
