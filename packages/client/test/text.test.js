// Text stays text. These pages come from the command and are opened from disk, with no policy to help.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { away, expectShown, usePages } from '../../../fixtures/support/page.js'
import { fence } from '../../../fixtures/support/render.js'

const site = usePages()
const MARKUP = `"'></title></style></script><!--<img src=x onerror=window.ran=1><script>window.ran=1</script>`
const quoted = JSON.stringify(MARKUP)

async function open(name, content, ...args) {
  const folder = scratch({ [name]: content })
  expect(codenotes(folder, [name, '-o', 'page.html', ...args]).status).toBe(0)
  const page = await site.open('', { mayComplain: true })
  await page.goto(pathToFileURL(join(folder, 'page.html')).href)
  return page
}

async function expectHarmless(page) {
  const found = await page.evaluate(() => {
    const nodes = [...document.querySelectorAll('*')]
    const ids = nodes.flatMap((node) => node.id || [])
    return {
      ran: window.ran,
      scripts: document.querySelectorAll('script, style, iframe, form').length,
      attributes: nodes
        .flatMap((node) => [...node.attributes])
        .filter(({ name, value }) => /^on/.test(name) || (/href|src/.test(name) && /script:/i.test(value))).length,
      repeatedIds: ids.length - new Set(ids).size,
      api: typeof window.codenotes.start,
    }
  })
  // The page's own script and two stylesheets.
  expect(found).toEqual({ ran: undefined, scripts: 3, attributes: 0, repeatedIds: 0, api: 'function' })
}

test('code, content, titles, options, file names, language names and hover replies', async () => {
  const name = `${MARKUP.replaceAll('/', '')}.txt`
  const source = `${MARKUP} a # @1\nlive\n@1{match: "a", title: ${quoted}, content: ${quoted}, options: {customClass: ${quoted}, container: ${quoted}, ${quoted}: 1, onclick: "window.ran=1"}}`
  const page = await open(name, source, '--lang', MARKUP)
  expect([await page.title(), await page.textContent('figcaption'), await page.textContent('code')]).toEqual([
    name,
    name,
    `${MARKUP} a\nlive`,
  ])
  await page.hover('[data-note]')
  await expectShown(page, MARKUP + MARKUP)
  await expectHarmless(page)
  await away(page)
  await page.evaluate((text) => void window.codenotes.start({ hover: () => ({ title: text, content: text }) }), MARKUP)
  await page.click('text=live')
  await expectShown(page, MARKUP + MARKUP)
  await expectHarmless(page)
})

test('Markdown, HTML and fence meta', async () => {
  const hostile = [
    MARKUP.replace('<!--', ''),
    '<a href="javascript:window.ran=1">a</a> <a href=" JaVa\tScript:window.ran=1">b</a> <iframe srcdoc="x"></iframe><form></form>',
    '<svg onload="window.ran=1"></svg> <p id="top" name="codenotes">c</p> <img name="querySelector" id="codenotes"> <div data-note-body="2" popover>d</div>',
    '[e](javascript:window.ran=1) ![f](javascript:window.ran=1) <javascript:window.ran=1>',
  ].join('\n\n')
  const source = `a + b // @1 @2\n@1{match: "a", markdown: ${JSON.stringify(hostile)}}\n@2{match: "b", content: ${JSON.stringify(hostile)}, options: {html: true}}`
  const page = await open(
    'a.md',
    `# Top\n\n${fence(`js title='<img src=x onerror="window.ran=1">' id='"onclick=window.ran=1 ' onclick=window.ran=1`, source)}`,
  )
  expect(await page.textContent('figcaption')).toBe('<img src=x onerror="window.ran=1">')
  for (const id of [1, 2]) {
    await page.focus(`[data-note="${id}"]`)
    await page.locator(`:popover-open [data-note-body="${id}"]`).waitFor()
    await expectHarmless(page)
  }
  expect([await page.locator('h1#top').count(), await page.locator('[data-note-body]').count()]).toEqual([1, 2])
})
