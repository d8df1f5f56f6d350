// Real servers that have no preset. ruff is asked for its errors, pylsp pushes them late, and Lua's skips a right text.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'
import { ownServer } from '../../../scripts/own-servers.mjs'

const PYTHON = { lang: 'python', right: (n) => `print(${n})`, wrong: (n) => `print(nope${n})` }
const LUA = { lang: 'lua', right: (n) => `print(${n})`, wrong: (n) => `print(${n} +)` }

const SERVERS = [
  { name: 'ruff', args: () => ['server'], ...PYTHON },
  { name: 'pylsp', args: () => [], ...PYTHON },
  {
    name: 'lua-language-server',
    args: (folder) => ['log', 'meta'].map((kind) => `--${kind}path=${join(folder, kind)}`),
    ...LUA,
  },
]

test.each(SERVERS.flatMap((server) => [true, false].map((isProven) => ({ ...server, isProven }))))(
  '$name fails the wrong fences and no others (with a known error: $isProven)',
  async ({ name, args, lang, right, wrong, isProven }) => {
    const server = { command: [ownServer(name), ...args(scratch())], knownError: isProven ? wrong(0) : undefined }
    const hovers = { root: scratch(), servers: { [lang]: server }, diagnostics: 'throw' }
    const markdown = [right, wrong, right, right, wrong].map((write, n) => fence(lang, write(n + 1))).join('')
    const { messages } = await fromMarkdown(markdown, { hovers, onError: 'warn' })
    const told = messages.map(({ ruleId, line }) => `${ruleId}: ${markdown.split('\n')[line - 1]}`)
    expect([...new Set(told)]).toEqual([`code-error: ${wrong(2)}`, `code-error: ${wrong(5)}`])
  },
)
