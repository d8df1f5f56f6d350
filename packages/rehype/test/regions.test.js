import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { fileWithMarks } from '../../../fixtures/support/regions.js'
import { failure, fence, fromMarkdown, select, selectAll } from '../../../fixtures/support/render.js'

const include = (name, text, info, options) =>
  fromMarkdown(fence(info ?? `file=/${name}`, ''), { include: scratch({ [name]: text }), ...options })
const piece = (name, text, selector) => include(name, text, `file="/${name}#${selector}"`)

test.each([
  ['a.js', 'class Bucket {\n  #region = "eu"\n  #endregion = "x"\n}'],
  ['a.js', 'class Bucket {\n  #region\n  #endregion\n}'],
  ['a.css', '#region {\n  top: 0;\n}\n#endregion {\n}'],
  ['a.yaml', 'a:\n  - ANCHOR: b\n  - ANCHOR_END: b\n# region: eu\n# endregion'],
  ['a.py', '# region must be set\na = 1'],
  ['a.js', '// #region never closed\nf()'],
  ['a.js', '// ANCHOR: see the notes\nf()\n// #region a */ g()'],
  ['a.js', '/* #region a\n */\nf()\n// #endregion'],
  ['a.js', 'f() // #region a\ng() // #endregion'],
  ['a.js', '// #region a\nf(() => {\n}); // #endregion'],
  ['a.txt', '// #region a\nf(() => {\n}); // #endregion'],
  ['a.py', '# region set up\n# region is needed here\na = 1\n# endregion'],
  ['a.sh', 'cat <<EOF\n# region a\n# endregion\nEOF'],
  ['a.cs', '/// <summary>\n/// Runs.\n/// </summary>\nRun();'],
])('%s keeps what is no mark: %j', async (name, text) => {
  expect(await include(name, text)).toMatchObject({ code: text, messages: [] })
})

test.each([
  ['a.cs', '#region a\none\n#endregion // a'],
  ['a.cs', '#region a\none\n#endregion of it all'],
  ['a.vb', '#Region "a"\none\n#End Region'],
  ['a.cpp', '#pragma region a\none\n#pragma endregion'],
  ['a.ps1', '#region a\none\n#endregion'],
  ['a.java', '//region a\n//region Private fields\none\n//endregion\n//endregion'],
  ['a.lua', '--region a\none\n--endregion'],
  ['a.rs', '//////// ANCHOR: a\none\n//////// ANCHOR_END: a'],
  ['a.xml', '<!-- tag::a[] -->\n<!-- tag::b[] -->\none\n<!-- end::a[] -->\n<!-- end::b[] -->'],
  ['a.py', '# --8<-- [start:a]\none\n# --8<-- [end:a]'],
  ['a.py', '"""\n# --8<-- [start:a]\none\n# --8<-- [end:a]\n"""'],
  ['a.go', '// [START a]\none\n// [END a]'],
  ['a.cs', '// <a>\none\n// </a>'],
  ['a.jsx', '<>\n{/* #region a */}\none\n{/* #endregion */}\n</>'],
  ['a.md', '<!-- #region a -->\none\n<!-- #endregion -->'],
  ['a.vue', '<template>\n<!-- #region a -->\none\n<!-- #endregion a -->\n</template>'],
  ['a.txt', '# region a\none\n# endregion'],
  ['a.yaml', 'run: |\n  # region a\n  one\n  # endregion'],
])('a region in %s: %j', async (name, text) => {
  expect(await piece(name, `zero\n${text}\ntwo`, 'a')).toMatchObject({ code: 'one', messages: [] })
})

test('prose does not take the end of a region', async () => {
  const { code } = await piece('a.py', '# region a\n# region must be set\none\n# endregion\ntwo', 'a')
  expect(code).toBe('# region must be set\none')
  const spaced = await piece('a.py', '# region set up\n# region must be set\none\n# endregion\ntwo', 'set up')
  expect(spaced.code).toBe('# region must be set\none')
})

test("a name may hold spaces, and mdBook's anchor needs no end", async () => {
  expect((await piece('a.cs', '#region Set, up\none\n#endregion\ntwo', 'Set, up')).code).toBe('one')
  expect((await piece('a.rs', 'zero\n// ANCHOR: a\none\ntwo', 'a')).code).toBe('one\ntwo')
  expect((await piece('a.rs', '// ANCHOR: a\none\n// ANCHOR_END: b\ntwo', 'a')).code).toMatch(/^one\n.*\ntwo$/)
})

test("an empty section of MkDocs' is shown so, with a warning", async () => {
  expect(await piece('a.py', '# --8<-- [start:a]\n# --8<-- [end:a]', 'a')).toMatchObject({
    code: '',
    messages: [{ ruleId: 'missing-code', fatal: false }],
  })
})

const PARTS =
  '// #region a\none\n// #endregion\ntwo\n// #region a\nthree // @1{content: "n"}\n// #endregion\n// #region b\nfour\n// #endregion'

test.each([
  ['a', 'one\nthree', 1, 'Line 6'],
  ['a,b', 'one\nthree\nfour', 1, 'Line 6'],
  ['b,a', 'four\none\nthree', 2, 'Line 6'],
  ['L2-L4,L6', 'one\ntwo\nthree', 0, 'Line 6'],
  ['L6,a', 'three\none', 1, 'Line 6'],
])('#%s gives its parts in order, with gaps and true numbers', async (selector, code, gaps, where) => {
  const result = await include('a.js', PARTS, `file=/a.js#${selector} showLineNumbers`)
  expect([result.code, selectAll('.codenotes-gap', result.tree).length, result.notes[1].text]).toEqual([
    code,
    gaps,
    'three',
  ])
  expect(select('.codenotes-where', result.tree).children[0].value).toBe(`${where}: `)
})

test.each(['../../examples/a.js', 'examples/a.js'])('for %s the message has the path, and the / form', async (name) => {
  const root = scratch({ 'examples/a.js': 'a' })
  const document = { value: fence(`file=${name}`, ''), path: join(root, 'examples/false-name.md') }
  const { reason } = await failure(fromMarkdown(document, { include: join(root, 'examples') }))
  expect([reason.includes(join(root, 'examples', name)), reason.includes('`file=/a.js`')]).toEqual([true, true])
})

test('whatever the file, a whole include leaves out just its paired marks and its definitions', () =>
  fc.assert(
    fc.asyncProperty(fileWithMarks, async ({ name, text, shown }) => {
      expect((await include(name, text)).code).toBe(shown)
    }),
    { seed: 1, numRuns: 300 },
  ))
