import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { failure, fromMarkdown, select } from '../../../fixtures/support/render.js'

const names = readdirSync('fixtures/format').flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? [])

test.each(names)('%s', async (name) => {
  const markdown = readFileSync(`fixtures/format/${name}.md`, 'utf8')
  const expected = JSON.parse(readFileSync(`fixtures/format/${name}.json`, 'utf8'))
  if (expected.error) {
    const error = await failure(fromMarkdown(markdown))
    expect(error).toMatchObject({ line: expected.error.line, fatal: true, ruleId: expect.any(String) })
    expect(error.reason).toContain(expected.error.mentions)
    return
  }
  const { code, notes, messages, tree } = await fromMarkdown(markdown)
  expect({ code, notes }).toEqual({ code: expected.code, notes: expected.notes })
  expect(messages.map((message) => message.reason)).toEqual(
    expected.warning ? [expect.stringContaining(expected.warning)] : [],
  )
  expect(Boolean(select('ol', tree))).toBe(Boolean(expected.keepsList))
})
