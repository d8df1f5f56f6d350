import fc from 'fast-check'
import { expect, test } from 'vitest'
import { copyOf, losesOnlyPrompt, rowsOf, transcript, transcriptNoise } from '../../../fixtures/support/transcripts.js'

test.each([
  ['console', '# apt update\n# apt install \\\n  x', 'apt update\napt install \\\n  x'],
  ['console', '# cat <<EOF\na\nEOF\nout', 'cat <<EOF\na\nEOF'],
  ['diff-py', 'if a:\n-  b\n+  c\n  d', 'if a:\n  c\n  d'],
  ['diff-py', ' if a:\n-  b\n+  c\n   d', 'if a:\n  c\n  d'],
  ['console', '% ls\na', 'ls'],
  ['console', 'Last login: today\n$ ls\na', 'ls'],
  ['console', '$ cat <<EOF > a.md\n# Title\n> a quotation\nEOF', 'cat <<EOF > a.md\n# Title\n> a quotation\nEOF'],
  ['console', '$ cat <<EOF\n> a\n> > b\n> EOF\na', 'cat <<EOF\na\n> b\nEOF'],
  ['console', '$ cat <<EOF |\n> a\nEOF\nwc\n1', 'cat <<EOF |\n> a\nEOF\nwc'],
  ['console', '$ cat <<EOF\n  EOF\nb\nEOF\nout', 'cat <<EOF\n  EOF\nb\nEOF'],
  ['console', '$ cat <<EOF\n  a\n  EOF\n$ ls', 'cat <<EOF\n  a\n  EOF\nls'],
  ['console', '  $ cat <<EOF\n   a\n  EOF\n  out', 'cat <<EOF\n a\nEOF'],
  ['console', "$ cat <<'END-OF-FILE'\nb\nEND-OF-FILE\nb", "cat <<'END-OF-FILE'\nb\nEND-OF-FILE"],
  ['console', '$ python -c "print(1 << n)"\n8\n$ ls\na.txt', 'python -c "print(1 << n)"\nls'],
  ['console', '$ ((a = 1 << n))\nout\n$ echo $[1<<n] <<name>>\n8', '((a = 1 << n))\necho $[1<<n] <<name>>'],
  ['console', '$ echo "a\n> b\nc"\nout', 'echo "a\n> b\nc"'],
  ['console', "$ echo $'it\\'s'\nit's", "echo $'it\\'s'"],
  ['console', '$ a \\\n  b \\\n> c.txt', 'a \\\n  b \\\n> c.txt'],
  ['console', '$ vite\n  ➜  Local: here\n❯ a.js', 'vite'],
  ['console', '$ a --help\nExamples:\n  $ a --all\n$ b', 'a --help\nb'],
  ['console', '$ yarn test\nyarn run v1.22\n$ jest', 'yarn test'],
  ['console', '➜  app git:(main) ✗ ls\na', 'ls'],
  ['console', '/app # ls\na', 'ls'],
  ['console', '$ docker run -it a\n/ # rm b', 'docker run -it a'],
  ['fish', '$ for a in b\n  echo $a\nend\nb', 'for a in b\n  echo $a\nend'],
  ['powershell', 'PS C:\\> Get-Item a |\n>> Remove-Item', 'Get-Item a |\nRemove-Item'],
  ['powershell', 'PS7> a\n[host]: PS C:\\> b\nout\nPS:2> c\nPS>', 'a\nb\nc'],
  ['doscon', 'C:\\app>env\\Scripts\\activate\n(env) C:\\app>pip list', 'env\\Scripts\\activate\npip list'],
  ['doscon', '...\\> py -V\nPython 3', 'py -V'],
  ['cmd', '> mkdir a\n> cd a', 'mkdir a\ncd a'],
  ['ipython', 'In [1]: def f():\n   ...:     return 2\n\nIn [2]: f()\nOut[2]: 2', 'def f():\n    return 2\nf()'],
  ['pycon', '$ python\nPython 3\n>>> help(f)\nf()\n    >>> f()\n>>> a', 'help(f)\na'],
  ['console', '>>> 1\n1', '1'],
  ['irb', 'irb(main):001:1* a.each do\nirb(main):002:0> end\n=> []', 'a.each do\nend'],
  ['iex', 'iex(1)> if a do\n...(1)> end\nnil', 'if a do\nend'],
  ['psql', 'db=# select\ndb-# 1;\n 1\ndb=> \\dt\nnone', 'select\n1;\n\\dt'],
  ['mysql', 'mysql> select\n    -> 1;\n| 1 |', 'select\n1;'],
])('the copy of %s %j is its commands', async (lang, source, commands) => {
  expect(await copyOf(source, lang)).toBe(commands)
})

test.each([
  ['console', '# install it\nnpm install x\n# start it\nnpm start'],
  ['console', "# it's first\nnpm i # that's all"],
  ['console', '# Nothing to do here'],
  ['console', '# use <<EOF for it\ncat <<EOF\na\nEOF'],
  ['console', 'npm test\n\n> app@1.0.0 test\n> vitest'],
  ['console', '> app@1.0.0 test\n> vitest'],
  ['console', '> a\nb'],
  ['console', 'curl a\n  % Total'],
  ['console', 'export A=1\n$ run'],
  ['console', "$ a'\nout"],
  ['console', '$ echo "a\n$ b\n"'],
  ['console', '$ cat <<EOF\na\n$ ls'],
  ['console', '$ a \\\n> b.txt'],
  ['console', '$ a \\\n> "$OUT"'],
  ['console', '$ a \\\n> log 2>&1'],
  ['console', '# install deps\n# run the tests'],
  ['powershell', 'PS> Get-Item\n  | Sort-Object\nout'],
  ['powershell', 'PS> if ($a) { 1 }\nelse { 2 }'],
  ['ipython', 'In [1]: a = 1\n        b = 2\nOut[1]: 2'],
  ['console', '$'],
  ['bash', '> log'],
  ['bat', 'C:\\a.exe>log'],
  ['bat', 'C:\\a > log'],
  ['bat', 'C:\\a 2>nul'],
  ['pycon', '>>> a = [\n  1,\n]'],
  ['ipython', 'import a\nIn [1]: a'],
  ['psql', 'db=# select *\nfrom a;'],
])('%s %j is copied as shown', async (lang, source) => {
  expect(await copyOf(source, lang)).toBe(source)
})

test('a long heredoc keeps its quotations, and loses its output', async () => {
  const command = `cat <<EOF\n${'> quoted\n'.repeat(600)}EOF`
  expect(await copyOf(`$ ${command}\nout`, 'console')).toBe(command)
})

const check = (arbitrary, predicate) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), { seed: 20_261_221, numRuns: 400 })

test('a transcript gives exactly its commands', () =>
  check(transcript, async ({ lang, source, commands }) => {
    expect(await copyOf(source, lang)).toBe(commands)
  }))

test('whatever the text, a copied line has lost no more than a prompt', () =>
  check(transcriptNoise, async ({ lang, source }) => {
    expect((await rowsOf(source, lang)).filter((row) => !losesOnlyPrompt(row))).toEqual([])
  }))
