import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { block, usePages } from '../../../fixtures/support/page.js'

const site = usePages()
const SOURCE = 'a\nsend(mail) // @1\n@1{match: "mail", content: "The note"}'

test.each([true, false])(
  'in print every note is listed, and lines are numbered (script: %s)',
  async (javaScriptEnabled) => {
    const page = await site.open(await block(SOURCE), { javaScriptEnabled })
    await page.click('[data-note]')
    const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: await page.pdf(), encoding: 'utf8' })
    expect(text).toMatch(/2\s+send\(mail\).*Line 2: mail\s+The note/s)
  },
)

test('long blocks that were never on screen are printed whole', async () => {
  const page = await site.open((await block(`${'row()\n'.repeat(30)}end() // @1\n@1{content: "The note"}`)).repeat(6))
  const text = execFileSync('pdftotext', ['-', '-'], { input: await page.pdf(), encoding: 'utf8' })
  expect([text.match(/row\(\)/g).length, text.match(/The note/g).length]).toEqual([180, 6])
})

test('folded rows are printed, and their control is not', async () => {
  const page = await site.open(await block('one()\ntwo()\nthree()', 'js showLineNumbers collapse={1-2}'))
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: await page.pdf(), encoding: 'utf8' })
  expect(text).toMatch(/^\s*Test\s+1\s+one\(\)\s+2\s+two\(\)\s+3\s+three\(\)\s*$/)
})

test.each(['steps', 'side'])('over several printed pages, each line is clear of the last (%s)', async (name) => {
  const lines = Array.from({ length: 240 }, (_, index) => `row${index}`)
  const source = lines.map((line, index) => (index % 60 ? line : `${line} // @${index + 1}{content: "Note"}`))
  const page = await site.open(await block(source.join('\n'), `js notes=${name}`))
  const words = execFileSync('pdftotext', ['-bbox', '-', '-'], { input: await page.pdf(), encoding: 'utf8' })
  const tops = new Map(
    [...words.matchAll(/yMin="([\d.]+)"[^>]*>(row\d+)</g)].map(([, top, word]) => [word, Number(top)]),
  )
  const crowded = lines.filter((line, index) => Math.abs(tops.get(line) - tops.get(lines[index - 1])) < 16)
  expect([tops.size, crowded, words.match(/>Note</g).length, words.includes('Next')]).toEqual([240, [], 4, false])
})
