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
