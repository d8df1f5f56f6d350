// Runs the comparisons with stock Shiki against the newest release that a site could install, in a copy of the checkout.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const folder = mkdtempSync(join(tmpdir(), 'codenotes-'))
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' })
const versionOf = (name) => JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'))).version

try {
  const names = execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { encoding: 'utf8' }).split('\0')
  for (const name of names.filter(existsSync)) cpSync(name, join(folder, name))
  run('npm', 'ci', '--ignore-scripts')
  // Within the range in package.json, with the tokenizer that Shiki itself takes by a range.
  run('npm', 'update', '--ignore-scripts', 'shiki', '@shikijs/vscode-textmate')
  console.log(`Shiki ${versionOf('shiki')}, with its tokenizer ${versionOf('@shikijs/vscode-textmate')}`)
  run('npm', 'run', 'build')
  run('npx', 'vitest', 'run', 'core/test/colours', 'core/test/engine')
} finally {
  rmSync(folder, { recursive: true, force: true })
}
