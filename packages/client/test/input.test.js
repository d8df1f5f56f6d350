// Pointer, touch and keyboard where they are easy to get wrong.
import { expect, test } from 'vitest'
import { away, block, expectShown, expectStillShown, focused, GAP, usePages } from '../../../fixtures/support/page.js'

const site = usePages()
const ROWS = `above(line, with, more, words) // @1
below(line) // @2
@1{content: "Upper"}
@2{match: "line", content: "Lower, and wide enough to aim far to the side"}`
const TOUCH = { hasTouch: true, isMobile: true, width: 320 }
const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 })

/** With the page's clock stopped, so that the speed is exact on any machine. */
async function travel(page, from, to, pixelsPerSecond) {
  const length = Math.hypot(to.x - from.x, to.y - from.y)
  const steps = Math.ceil(length / 2)
  for (let step = 1; step <= steps; step++) {
    await page.mouse.move(from.x + ((to.x - from.x) * step) / steps, from.y + ((to.y - from.y) * step) / steps)
    await page.clock.runFor(Math.round(((length / steps) * 1000) / pixelsPerSecond))
  }
}

async function openStopped(html) {
  const page = await site.open(GAP + html)
  await page.clock.install()
  await page.clock.pauseAt(Date.now() + 60_000)
  return page
}

test.each([
  ['straight up', 0, 80],
  ['straight up', 0, 10],
  ['at a slant', 110, 80],
])('going %s to a note (%i px aside, %i px/s) opens no neighbour', async (_, aside, speed) => {
  const page = await openStopped(await block(ROWS))
  const from = centre(await page.locator('[data-note="2"]').boundingBox())
  await page.mouse.move(from.x, from.y)
  await page.clock.runFor(100)
  const box = await page.locator(':popover-open').boundingBox()
  await travel(page, from, { x: from.x + aside, y: box.y + box.height - 5 }, speed)
  await page.clock.runFor(1000)
  await expectShown(page, 'Lower, and wide enough to aim far to the side')
})

test('coming back starts the hide delay anew', async () => {
  const page = await openStopped(await block('a // @1\n@1{content: "n", options: {delay: {hide: 1000}}}'))
  for (let round = 0; round < 2; round++) {
    await page.hover('[data-note]')
    await page.clock.runFor(100)
    await away(page)
    await page.clock.runFor(700)
    await expectShown(page, 'n')
  }
  await page.clock.runFor(400)
  await expectShown(page)
})

test('on touch, the copy button covers no code', async () => {
  const page = await site.open(await block(`${'word '.repeat(30)}\nnext`), TOUCH)
  const [button, line] = await Promise.all(['button', '.line'].map((name) => page.locator(name).first().boundingBox()))
  expect(button.y + button.height).toBeLessThanOrEqual(line.y)
})

test("an ancestor's stopPropagation stops neither tap nor copy, and the fallback copy leaves no selection", async () => {
  const page = await site.open(GAP + (await block(ROWS)), { ...TOUCH, permissions: ['clipboard-read'] })
  await page.evaluate(() => {
    document.querySelector('main').addEventListener('click', (event) => event.stopPropagation())
    navigator.clipboard.writeText = undefined
  })
  await page.tap('button')
  await page.getByRole('button', { name: 'Copied' }).waitFor()
  expect(await page.evaluate(async () => [await navigator.clipboard.readText(), String(getSelection())])).toEqual([
    'above(line, with, more, words)\nbelow(line)',
    '',
  ])
  await page.tap('[data-note="1"]')
  await expectStillShown(page, 'Upper')
  await page.tap('h1')
  await expectShown(page)
})

test('a pinned note makes way for the anchor that Shift+Tab moves to', async () => {
  const page = await site.open(GAP + (await block(ROWS)))
  await page.click('[data-note="2"]')
  await expectShown(page, 'Lower, and wide enough to aim far to the side')
  await page.keyboard.press('Shift+Tab')
  await expectShown(page, 'Upper')
})

test('a block is a tab stop only while it scrolls or has hovers, and then has a name', async () => {
  const long = 'word '.repeat(90)
  const blocks = [
    await block('short'),
    await block(long),
    await block('live'),
    await block(`${long}\n`.repeat(9), 'js title=t'),
  ]
  const body = `${blocks[0]}${blocks[1]}<div data-hover-url="/x">${blocks[2]}</div><p style="height:4000px"></p>${blocks[3]}`
  const page = await site.open(body)
  const stops = []
  for (let press = 0; press < 7; press++) {
    await page.keyboard.press('Tab')
    stops.push(`${await page.locator(':focus').getAttribute('aria-label')} ${(await focused(page)).slice(0, 4)}`.trim())
  }
  expect(stops).toEqual(['Copy code', 'Code word', 'Copy code', 'Code live', 'Copy code', 't word', 'Copy code'])
})

test.each([
  ['console', '$ a \\\n  --b\noutput\n# more output\n$ c', 'a \\\n  --b\nc'],
  [
    'console',
    'me@host:~/x$ for a in b; do\n> c\n> done\nout\n(env) $ npm test\n> pkg test',
    'for a in b; do\nc\ndone\nnpm test',
  ],
  ['shell-session', '# cat <<EOF\na\nEOF\nout', 'cat <<EOF\na\nEOF'],
  ['console', 'PS C:\\> dir\nout', 'dir'],
  ['bash', '# Install\n$ a "b\nc" |\n  d # it\'s\nout', 'a "b\nc" |\n  d # it\'s'],
  ['bash', 'a\n$ b', 'a\n$ b'],
  ['console', 'only output', 'only output'],
  ['pycon', '>>> if a:\n...     b()\n...\n1\n... out\n>>> c', 'if a:\n    b()\n\nc'],
  ['js del={1} ins={2}', 'a\nb\nc', 'b\nc'],
  ['diff-js', '@@ -1 +1 @@\n if (a)\n-  b\n+  c', 'if (a)\n  c'],
  ['diff', '-a\n+b', '-a\n+b'],
])('the copy of %s %j can be run', async (info, source, copied) => {
  const page = await site.open(await block(source, info), { permissions: ['clipboard-read', 'clipboard-write'] })
  await page.click('button')
  await page.waitForSelector('[data-copied]')
  expect([await page.evaluate(() => navigator.clipboard.readText()), await page.textContent('code')]).toEqual([
    copied,
    source,
  ])
})
