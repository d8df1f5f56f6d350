import { describe, expect, test } from 'vitest'
import { answer } from '../../../fixtures/hover-server/answer.js'
import { serve } from '../../../fixtures/support/browser.js'
import {
  away,
  block,
  expectShown,
  expectStillShown,
  focused,
  GAP,
  usePages,
  WIDTHS,
} from '../../../fixtures/support/page.js'

const site = usePages()
const SOURCE = 'let one = "😀" + two // @1\nthree(four)\n@1{match: "let", content: "Note"}'
const token = (page, text, index = 0) => page.locator(`[data-col]:text-is("${text}")`).nth(index)
const asked = (page) => page.evaluate(() => calls.map((call) => call.text))
const settle = (page, index, value) => page.evaluate(([at, given]) => calls[at].resolve(given), [index, value])

describe.each(WIDTHS)('at %i px', (width) => {
  /** Each request waits until the test answers it. */
  async function open(body, options, startOptions) {
    const page = await site.open(GAP + (body ?? (await block(SOURCE, 'js title=a.js'))), { width, ...options })
    await page.evaluate((given) => {
      window.calls = []
      codenotes.start({
        ...given,
        hover: (request) => new Promise((resolve, reject) => calls.push({ ...request, resolve, reject })),
      })
    }, startOptions)
    return page
  }

  test('waits, shows that it is loading, asks, and shows the answer as text', async () => {
    const page = await open()
    await token(page, 'two').hover()
    await expectShown(page, 'Loading…')
    expect(await page.getAttribute(':popover-open', 'aria-busy')).toBe('true')
    expect(await page.evaluate(() => JSON.parse(JSON.stringify(calls)))).toEqual([
      { file: 'a.js', lang: 'js', row: 1, colStart: 17, colEnd: 19, text: 'two', signal: {} },
    ])
    await settle(page, 0, { title: '<i>T</i>', content: '<b>c</b>' })
    await expectShown(page, '<i>T</i><b>c</b>')
    expect(await page.getAttribute(':popover-open', 'aria-busy')).toBe(null)
  })

  test('sweeping across a line asks nothing, but tells of each token', async () => {
    const page = await open()
    await page.clock.install()
    await page.clock.pauseAt(Date.now() + 60_000)
    await page.evaluate(() => {
      window.log = []
      for (const name of ['enter', 'leave'])
        document.addEventListener(`codenotes:token${name}`, ({ detail }) => log.push(`${name} ${detail.text}`))
    })
    for (const text of ['three', 'four']) {
      await token(page, text).hover()
      await page.clock.runFor(100)
    }
    await away(page)
    await page.clock.runFor(1000)
    expect([await asked(page), await page.evaluate(() => log)]).toEqual([
      [],
      ['enter three', 'leave three', 'enter four', 'leave four'],
    ])
  })

  test('leaving aborts, and a late answer shows nowhere', async () => {
    const page = await open()
    await token(page, 'one').hover()
    await expectShown(page, 'Loading…')
    await token(page, 'four').hover()
    await expect.poll(() => page.evaluate(() => calls.map((call) => call.signal.aborted))).toEqual([true, false])
    await settle(page, 0, 'Late')
    await expectStillShown(page, 'Loading…')
  })

  test('on return the old answer shows while it is asked again; unnamed blocks share nothing', async () => {
    const page = await open((await block('same')) + (await block('same')))
    await token(page, 'same').hover()
    await expectShown(page, 'Loading…')
    await page.evaluate(() => calls[0].resolve(document.createRange().createContextualFragment('<b>Old</b>')))
    await expectShown(page, 'Old')
    await token(page, 'same', 1).hover()
    await expect.poll(() => asked(page)).toHaveLength(2)
    await expectShown(page, 'Loading…')
    await away(page)
    await token(page, 'same').hover()
    await expectShown(page, 'OldLoading…')
    await settle(page, 2, 'New')
    await expectShown(page, 'New')
  })

  test('a failure or a time-out shows an error, the next visit tries again, and null shows nothing', async () => {
    const page = await open(undefined, {}, { labels: { error: 'Fehler' } })
    const visit = async (count) => {
      await away(page)
      await expectShown(page)
      await token(page, 'one').hover()
      await expect.poll(() => asked(page)).toHaveLength(count)
    }
    await visit(1)
    await page.evaluate(() => calls[0].reject(new Error('no')))
    await expectShown(page, 'Fehler')
    await visit(2)
    await settle(page, 1, null)
    await expectShown(page)
    await page.evaluate(() => void codenotes.start({ timeout: 50 }))
    await visit(3)
    await expectShown(page, 'Fehler')
    expect(await page.evaluate(() => calls[2].signal.aborted)).toBe(true)
  })

  test("an author's note wins", async () => {
    const page = await open()
    await token(page, 'let').hover()
    await expectStillShown(page, 'Note')
    expect(await asked(page)).toEqual([])
  })

  test('a tap reaches a token', async () => {
    const page = await open(undefined, { hasTouch: true, isMobile: true })
    await token(page, 'three').tap()
    await expectStillShown(page, 'Loading…')
    await page.tap('h1')
    await expectShown(page)
    expect(await asked(page)).toEqual(['three'])
  })

  test('arrow keys walk the tokens, and leave no tab stops', async () => {
    const page = await open()
    await page.keyboard.press('Tab')
    const steps = [
      ['ArrowRight', 'let', 'Note'],
      ['ArrowRight', 'one', 'Loading…'],
      ['ArrowDown', '(', 'Loading…'],
      ['ArrowLeft', 'three', 'Loading…'],
      ['ArrowUp', 'let', 'Note'],
      ['ArrowDown', 'three', 'Loading…'],
    ]
    for (const [key, text, content] of steps) {
      await page.keyboard.press(key)
      expect(await focused(page)).toBe(text)
      await expectStillShown(page, content)
    }
    await page.keyboard.press('Tab')
    expect([
      await page.locator('.codenotes-copy:focus').count(),
      await page.locator('[data-col][tabindex]').count(),
    ]).toEqual([1, 0])
    await expectShown(page)
  })

  test('data-hover-url needs no code', async () => {
    const queries = []
    const replies = {
      one: [200, '{"title": "T", "content": "<b>c</b>"}'],
      two: [204],
      three: [404],
      four: [500],
      '=': [200, '{"title": 1}'],
    }
    site.routes['/ask'] = ({ searchParams }, response) => {
      const [status, body] = replies[searchParams.get('text')]
      queries.push(Object.fromEntries(searchParams))
      response.writeHead(status).end(body)
    }
    const page = await site.open(
      `${GAP}<div data-hover-url="/ask?v=1">${await block(SOURCE, 'js title="a&b.js"')}</div>`,
      { width, mayComplain: true },
    )
    for (const [text, ...texts] of [
      ['one', 'T<b>c</b>'],
      ['two'],
      ['three'],
      ['four', 'Could not load this.'],
      ['=', 'Could not load this.'],
    ]) {
      await away(page)
      await expectShown(page)
      await token(page, text).hover()
      await expect.poll(() => queries.at(-1)?.text).toBe(text)
      await expectShown(page, ...texts)
    }
    expect(queries[0]).toEqual({
      v: '1',
      file: 'a&b.js',
      lang: 'js',
      row: '1',
      colStart: '5',
      colEnd: '7',
      text: 'one',
    })
  })
})

test('the cache of answers is bounded', async () => {
  const page = await site.open(await block('a '.repeat(202), 'text title=t'))
  const first = await page.evaluate(async () => {
    codenotes.start({ hover: () => 'Answer' })
    const tokens = [...document.querySelectorAll('[data-col]')]
    const visit = (element) => {
      element.click()
      return document.querySelector(':popover-open').textContent
    }
    for (const element of tokens) {
      visit(element)
      await new Promise((done) => setTimeout(done))
    }
    return [visit(tokens[0]), visit(tokens[100])]
  })
  expect(first).toEqual(['Loading…', 'AnswerLoading…'])
})

test('the example server answers its own page', async () => {
  const server = await serve((_, response, request) => answer(request, response))
  const page = await site.open('')
  await page.goto(server.origin)
  await token(page, 'total', 1).hover()
  await expectShown(page, 'totalUsed on lines 2, 4 and 6.')
  server.close()
})

test('a token with no answer shows nothing on the next visit, until it has one', async () => {
  const page = await site.open(GAP + (await block('one two', 'js title=a.js')))
  await page.evaluate(() => {
    Object.assign(window, { opened: 0, reply: null })
    document.addEventListener('codenotes:show', () => window.opened++)
    codenotes.start({ hover: () => new Promise((done) => setTimeout(done, 50, window.reply)) })
  })
  for (let visit = 0; visit < 2; visit++) {
    await token(page, 'one').hover()
    await expect.poll(() => page.evaluate(() => window.opened)).toBe(1)
    await expectStillShown(page)
    // The poll is met at once on the second visit, before anything could have opened.
    expect(await page.evaluate(() => window.opened)).toBe(1)
    await away(page)
  }
  await page.evaluate(() => Object.assign(window, { reply: 'Now' }) && 0)
  await token(page, 'one').hover()
  await expectShown(page, 'Now')
})

test('a live hover describes its token, and its answer arrives in a live region that was there first', async () => {
  const page = await site.open(GAP + (await block('one two', 'js title=a.js')))
  await page.evaluate(() => {
    codenotes.start({ hover: () => 'Answer' })
    document.addEventListener('codenotes:shown', ({ detail }) =>
      setTimeout(() => Object.assign(window, { first: detail.popover.querySelector('[role=status]').textContent })),
    )
  })
  await page.keyboard.press('Tab')
  await page.keyboard.press('ArrowRight')
  await expectShown(page, 'Answer')
  expect([await page.evaluate(() => window.first), await page.getByRole('status').textContent()]).toEqual([
    '',
    'Answer',
  ])
  expect(await token(page, 'one').getAttribute('aria-describedby')).toBe(await page.getAttribute(':popover-open', 'id'))
  await page.keyboard.press('Escape')
  expect(await token(page, 'one').getAttribute('aria-describedby')).toBe(null)
})
