import { execSync } from 'node:child_process'
import { linkSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { CLI, codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { read } from '../../../fixtures/support/render.js'

const GOOD = 'café = 1  # “€” @1\n\n@1{match: "café", content: "a\n b"}\n'
const BAD = 'x = 1  # @1\n\n@1{match: "gone", content: "n"}\n'

test('a file becomes a self-contained page, on standard output or in -o', () => {
  const folder = scratch({ 'a.py': GOOD })
  const { status, stdout, stderr } = codenotes(folder, ['a.py'])
  expect([status, stderr, read(stdout).notes]).toEqual([0, '', { 1: { row: 1, text: 'café', body: 'a b' } }])
  expect(stdout).toMatch(/^<!doctype html>.*<title>a.py<\/title>.*<script>.*data-file="a.py" data-lang="python"/s)
  expect(stdout).not.toMatch(/<link|src=/)
  expect(codenotes(folder, ['a.py', '-o', 'new/a.html'])).toEqual({ status: 0, stdout: '', stderr: '' })
  expect(readFileSync(join(folder, 'new/a.html'), 'utf8')).toBe(stdout)
})

test('standard input, with --lang, --theme, --title and --fragment', () => {
  const { stdout } = codenotes('.', ['-', '--lang', 'py', '--theme', 'nord', '--title', 'T', '--fragment'], GOOD)
  expect(stdout).toMatch(/^<figure class="codenotes" data-file="T" data-lang="py">.*class="shiki nord".*<\/figure>\n$/s)
  expect(codenotes('.', ['--theme', 'min-light,nord'], 'a').stdout).toContain('shiki-themes min-light nord')
})

test.each([
  ['Dockerfile', '', 'docker'],
  ['Dockerfile.dev', '', 'docker'],
  ['Makefile', '', 'make'],
  ['a.h', '', 'c'],
  ['A.PY', '', 'python'],
  ['run', '#!/usr/bin/env python3\n', 'python'],
  ['LICENSE', '', 'text'],
])('the language of %s', (name, text, lang) => {
  expect(codenotes(scratch({ [name]: text }), [name])).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining(`data-lang="${lang}"`),
  })
})

test('--help and --version', () => {
  expect(codenotes('.', ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--out-dir') })
  expect(codenotes('.', ['--version']).stdout).toBe(`${JSON.parse(readFileSync('package.json')).version}\n`)
})

test('a mistake names its place, shows its line, and leaves the output as it was', () => {
  const folder = scratch({ 'a.py': BAD, 'a.html': 'old' })
  const { status, stderr } = codenotes(folder, ['a.py', '-o', 'a.html'])
  expect(stderr).toMatch(/^a\.py:3:4: error: .*`gone`.*\n {2}3 \| @1\{match.*\n {4}\| {4}\^\n$/)
  expect([status, readFileSync(join(folder, 'a.html'), 'utf8'), filesIn(folder)]).toEqual([
    1,
    'old',
    ['a.html', 'a.py'],
  ])
})

test.each([
  [['--nope'], '--nope'],
  [['a.py', '-o'], '-o'],
  [['a.py', '--theme', 'nrod'], '`nord`'],
  [['a.py', 'a.py'], '--out-dir'],
  [['.'], '--out-dir'],
  [['.', '--out-dir', '.'], 'overwritten'],
  [['a.py', '--watch'], '--watch'],
  [['a.py', '--config', 'none.json'], 'no such file'],
  [['a.py', '--config', 'bad.json'], '`theme`'],
  [['a.py', '-o', './a.py'], 'overwritten'],
  [['a.py', '-o', 'soft'], 'overwritten'],
  [['a.py', '-o', 'hard'], 'overwritten'],
])('wrong usage: %j', (args, words) => {
  const folder = scratch({ 'a.py': GOOD, 'bad.json': '{"them": "nord"}' })
  symlinkSync('a.py', join(folder, 'soft'))
  linkSync(join(folder, 'a.py'), join(folder, 'hard'))
  expect(codenotes(folder, args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) })
  expect(readFileSync(join(folder, 'a.py'), 'utf8')).toBe(GOOD)
})

test.each([
  [['none.py'], 'no such file'],
  [['binary.py'], 'binary'],
  [['a.py', '-o', 'a.py/a.html'], 'cannot write'],
  [['a.py', '--out-dir', 'a.py/out'], 'cannot write'],
  [['a.py', '-o', '.'], 'cannot write'],
  [['big.txt'], '10 MB'],
])('ends cleanly: %j', (args, words) => {
  const files = {
    'a.py': GOOD,
    'binary.py': Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2]),
    ...(args[0] === 'big.txt' && { 'big.txt': 'a'.repeat(41e6) }),
  }
  const folder = scratch(files)
  const { status, stdout, stderr } = codenotes(folder, args)
  expect([status, stdout, stderr, filesIn(folder)]).toEqual([
    1,
    '',
    expect.stringContaining(words),
    Object.keys(files).sort(),
  ])
  expect(stderr).not.toMatch(/^\s+at /m)
})

test('a closed pipe ends quietly', () => {
  const cwd = scratch({ 'a.txt': 'a b c\n'.repeat(20_000) })
  const output = execSync(
    `exec 3>&1; { "${process.execPath}" "${CLI}" a.txt 2>&3; echo "status $?" >&3; } | head -c 1 >/dev/null`,
    { cwd },
  )
  expect(String(output)).toBe('status 0\n')
})

describe.each([
  ['a.py', GOOD],
  ['a.md', `# Title\n\n\`\`\`py\n${GOOD}\`\`\`\n`],
])('%s as people save it', (name, clean) => {
  const page = (content, path = name) => codenotes(scratch({ [path]: content }), [path, '--title', 'T'])
  let expected

  test.each([
    ['a UTF-8 mark', `\ufeff${clean}`],
    ['UTF-16LE', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16BE', iconv.encode(clean, 'utf-16be', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(clean, 'utf-16le')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no final newline', clean.trimEnd()],
    ['space after the definitions', clean.replace('"}\n', '"}  \n\n \n')],
    ['an upper-case name with spaces', clean, `my files/A ${name.toUpperCase()}`],
  ])('%s', (_, content, path) => {
    expected ??= page(clean)
    expect(read(expected.stdout).notes[1].text).toBe('café')
    expect(page(content, path)).toEqual({ ...expected, status: 0, stderr: '' })
  })

  test('Windows-1252, with a warning', () => {
    expect(page(iconv.encode(clean, 'windows-1252'))).toEqual({
      ...page(clean),
      status: 0,
      stderr: expect.stringContaining('Windows-1252'),
    })
  })
})

test('an empty file gives an empty block', () => {
  expect(read(codenotes(scratch({ 'a.py': '' }), ['a.py']).stdout).code).toBe('')
})
