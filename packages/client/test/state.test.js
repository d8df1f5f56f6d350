// The page changes under the client: routers, dev servers, scripts, shadow roots.
import { expect, test } from 'vitest'
import {
  away,
  block,
  documentOf,
  expectShown,
  expectStillShown,
  focused,
  GAP,
  usePages,
} from '../../../fixtures/support/page.js'

const site = usePages()
const SCRIPT = '<script src="/dist/codenotes.js"></script>'
const TALL = '<div style="height:3000px"></div>'
const noted = (markdown = 'One', info = 'js id=b') =>
  block(`send(mail, now) // @1 @2\n@1{match: "mail", markdown: "${markdown}"}\n@2{match: "now", content: "Two"}`, info)
const listed = (page) => page.locator('.codenotes-notes [data-note-body]').allTextContents()

test('Turbo: follow a link in a note, and go back', async () => {
  const head = `${SCRIPT}<script src="/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>`
  const other = site.publish(documentOf('<p>Elsewhere</p>', { head }))
  const page = await site.open(GAP + (await noted(`[One](${other})`)), { head })
  await page.click('[data-note="1"]')
  await page.click(':popover-open a')
  await page.waitForSelector('text=Elsewhere')
  await page.goBack()
  await expect.poll(() => listed(page)).toEqual(['One', 'Two'])
  expect(await page.locator('.codenotes-popover, [data-open], [aria-expanded=true]').count()).toBe(0)
  await page.click('[data-note="1"]')
  await expectShown(page, 'One')
})

test.each([false, true])('a page patched while a note is pinned has the new note (list open: %s)', async (isOpen) => {
  const head = `${SCRIPT}<script src="/node_modules/morphdom/dist/morphdom-umd.js"></script>`
  const page = await site.open(GAP + (await noted()), { head })
  if (isOpen) await page.click('summary')
  await page.click('[data-note="1"]')
  await away(page)
  await expectShown(page, 'One')
  await page.evaluate(
    (html) => void morphdom(document.querySelector('main'), html),
    `<main><h1>Test</h1>${GAP}${await noted('Edited')}</main>`,
  )
  await expect.poll(() => listed(page)).toEqual(['Edited', 'Two'])
  await page.click('[data-note="1"]')
  await expectShown(page, 'Edited')
})

test('a page saved with a note open has it when loaded again', async () => {
  const page = await site.open(GAP + (await noted()))
  await page.click('[data-note="1"]')
  await expectShown(page, 'One')
  await page.goto(site.publish(await page.content()))
  expect(await listed(page)).toEqual(['One', 'Two'])
})

test('a late load leaves the reader where they are', async () => {
  let finish
  site.routes['/slow.svg'] = (_, response) => {
    finish = () => response.writeHead(200, { 'content-type': 'image/svg+xml' }).end('<svg/>')
  }
  const page = await site.open('')
  const html = documentOf(`<button>Top</button>${TALL}${await noted()}${TALL}<img alt="" src="/slow.svg">`)
  await page.goto(`${site.publish(html)}#b-2`, { waitUntil: 'domcontentloaded' })
  await expectShown(page, 'Two')
  await page.focus('text=Top')
  await expectShown(page)
  await expect.poll(() => finish).toBeDefined()
  finish()
  await page.waitForLoadState('load')
  await expectStillShown(page)
  expect([await focused(page), await page.evaluate(() => scrollY < 100)]).toEqual(['Top', true])
})

test('listeners may call the client', async () => {
  const page = await site.open(GAP + (await noted()))
  const log = await page.evaluate(() => {
    const events = []
    for (const name of ['show', 'hide', 'hidden']) {
      document.addEventListener(`codenotes:${name}`, ({ target }) => {
        events.push(name)
        codenotes.hideAll()
        if (name === 'show') codenotes.note(target).show()
      })
    }
    codenotes.note(document.querySelector('[data-note]')).show()
    codenotes.hideAll()
    return events
  })
  expect(log).toEqual(['show', 'hide', 'hidden'])
})

test('a note shown off screen goes with its block, and Escape belongs to the page again', async () => {
  const page = await site.open(TALL + (await noted()))
  await page.evaluate(() => codenotes.note(document.querySelector('[data-note]')).show())
  await expectStillShown(page, 'One')
  await page.evaluate(() => {
    document.querySelector('figure').remove()
    addEventListener('keydown', (event) => Object.assign(window, { swallowed: event.defaultPrevented }))
  })
  await page.keyboard.press('Escape')
  expect(await page.evaluate(() => window.swallowed)).toBe(false)
})

test('everything works inside an open shadow root', async () => {
  const inside = `<link rel="stylesheet" href="/dist/codenotes.css">${await noted('One [link](#b-2)')}`
  const page = await site.open('', { permissions: ['clipboard-read', 'clipboard-write'] })
  const host = `<div class="dark" style="color-scheme:dark"><template shadowrootmode="open">${inside}</template></div>`
  await page.goto(site.publish(documentOf(GAP + host)))
  await page.evaluate(() => {
    window.shown = 0
    document.addEventListener('codenotes:shown', () => window.shown++)
  })
  await page.keyboard.press('Tab')
  await expectShown(page, 'One link')
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expectShown(page, 'Two')
  await page.keyboard.press('Escape')
  await page.hover('[data-note="1"]')
  await expectShown(page, 'One link')
  await page.hover('[data-note="2"]')
  await expectShown(page, 'Two')
  await page.click('[data-note="2"]')
  await away(page)
  await expectStillShown(page, 'Two')
  await page.click('button')
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('send(mail, now)')
  await page.evaluate(() => void codenotes.start({ hover: ({ text }) => `Live ${text}` }))
  await page.hover('[data-col="1"]')
  await expectShown(page, 'Live send')
  expect(await page.locator('pre').evaluate((pre) => getComputedStyle(pre).backgroundColor)).toBe('rgb(13, 17, 23)')
  expect(await page.evaluate(() => window.shown)).toBeGreaterThan(4)
})
