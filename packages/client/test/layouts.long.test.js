// Notes that show, in Firefox and WebKit, whose subgrids, style queries and selections are their own.
import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { sendFile, serve } from '../../../fixtures/support/browser.js'
import { block, documentOf } from '../../../fixtures/support/page.js'
import { launchWebKit } from '../../../fixtures/support/webkit.js'
import { findFirefox } from '../../../scripts/browsers.mjs'

const SOURCE = `send(mail) // @1

if (late) { // @2
  retry(${'argument, '.repeat(16)})
}
${'fill()\n'.repeat(30)}done() // @3
end()
@1{match: "mail", markdown: "One\\n\\nthat\\n\\nis tall"}
@2{lines: 3, content: "Two"}
@3{match: "done", content: "Three"}`

let server
beforeAll(async () => {
  server = await serve(async ({ pathname }, response) => {
    if (pathname.includes('.')) return sendFile(response, `.${pathname}`)
    const html = documentOf(await block(SOURCE, `js id=b showLineNumbers notes=${pathname.slice(1)}`))
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html)
  })
})
afterAll(() => server.close())

/** Runs in the page. Says where each note stands. */
function places() {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect()
  const line = (number) => box(`[data-row="${number}"]`)
  return [...document.querySelectorAll('.codenotes-entry')].map((entry, index) => {
    const note = entry.getBoundingClientRect()
    const rows = [...document.querySelectorAll(`[data-note="${index + 1}"]`)].map((piece) =>
      Number(piece.closest('[data-row]').dataset.row),
    )
    if (note.right > box('figure').right || note.bottom > box('figure').bottom) return 'cut'
    if (note.left >= box('pre').right - 1 && Math.abs(note.top - line(rows[0]).top) < 6) return 'beside'
    return note.top >= line(rows.at(-1)).bottom && note.bottom <= line(rows.at(-1) + 1).top ? 'under' : 'astray'
  })
}

/** Runs in the page. */
function step() {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect()
  const [token, pre] = [box('[data-note][data-current]'), box('pre')]
  return {
    seen: [...document.querySelectorAll('[data-note-body]')]
      .filter((body) => getComputedStyle(body).visibility === 'visible')
      .map((body) => body.id),
    isInSight: token.top >= pre.top && token.bottom <= pre.bottom,
    buttonsAt: box('.codenotes-steps').top,
  }
}

describe.each([
  ['Firefox', () => puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() })],
  ['WebKit', launchWebKit],
])('%s', (_, launch) => {
  let browser
  let page
  beforeAll(async () => {
    browser = await launch()
    page = await browser.newPage()
  })
  afterAll(() => browser.close())

  const resize = (width) => page.setViewport({ width, height: 800 })
  const poll = (read) => expect.poll(() => page.evaluate(read))

  test('side is beside the code when wide and under it when narrow, and a selection holds the code alone', async () => {
    await resize(1100)
    await page.goto(`${server.origin}/side`)
    await poll(places).toEqual(['beside', 'beside', 'beside'])
    await resize(500)
    await poll(places).toEqual(['under', 'under', 'under'])
    const [selected, code] = await page.evaluate(() => {
      const node = document.querySelector('pre code')
      getSelection().selectAllChildren(node)
      return [String(getSelection()).trimEnd(), node.textContent]
    })
    expect(selected).toBe(code)
  })

  test('steps go by pointer, key and link, and nothing but the code moves', async () => {
    await resize(1100)
    await page.goto(`${server.origin}/steps`)
    await poll(step).toMatchObject({ seen: ['b-1'], isInSight: true })
    const start = await page.evaluate(step)
    await page.click('[data-step-by="1"]')
    await poll(step).toEqual({ ...start, seen: ['b-2'] })
    await page.keyboard.press('ArrowRight')
    await poll(step).toEqual({ ...start, seen: ['b-3'] })
    await page.evaluate(() => location.assign('#b-1'))
    await poll(step).toMatchObject({ seen: ['b-1'], isInSight: true })
  })
})
