import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { failure, fromMarkdown, select, selectAll } from '../../../fixtures/support/render.js'

const names = readdirSync('fixtures/format').flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? [])

/** A misspelt key would be an expectation that nothing checks. */
const KEYS = 'code notes options error warning keepsList dataLang file highlighted coloured col'.split(' ')

test.each(names)('%s', async (name) => {
  const markdown = readFileSync(`fixtures/format/${name}.md`, 'utf8')
  const expected = JSON.parse(readFileSync(`fixtures/format/${name}.json`, 'utf8'))
  expect(KEYS).toEqual(expect.arrayContaining(Object.keys(expected)))
  if (expected.error) {
    const error = await failure(fromMarkdown(markdown))
    expect(error).toMatchObject({ line: expected.error.line, fatal: true, ruleId: expect.any(String) })
    expect(error.reason).toContain(expected.error.mentions)
    return
  }
  const { code, notes, messages, tree } = await fromMarkdown(markdown, expected.options)
  expect({ code, notes }).toEqual({ code: expected.code, notes: expected.notes })
  const { dataLang, dataFile } = select('figure', tree).properties
  const seen = {
    dataLang,
    file: dataFile,
    highlighted: selectAll('.highlighted', tree).map((line) => Number(line.properties.dataRow)),
    coloured: select('code [style]', tree) !== undefined,
    col: Number(select('[data-note] [data-col]', tree)?.properties.dataCol),
  }
  for (const key of Object.keys(seen).filter((known) => known in expected))
    expect(seen[key], key).toEqual(expected[key])
  expect(messages.map((message) => message.reason)).toEqual(
    expected.warning ? [expect.stringContaining(expected.warning)] : [],
  )
  expect(Boolean(select('ol', tree))).toBe(Boolean(expected.keepsList))
})
