import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serveFolder } from '../../../fixtures/support/browser.js'
import { useSite } from '../../../fixtures/support/install.js'
import { expectShown } from '../../../fixtures/support/page.js'
import { expectNotes, visit } from '../../../fixtures/support/visit.js'

const { root, build, buildChanged } = useSite('astro')

const built = (path) => readFileSync(join(root, 'dist', path, 'index.html'), 'utf8')

async function useBuiltSite(log) {
  expect(log).not.toMatch(/deprecated|\[WARN\]/)
  const page = await visit(await serveFolder(join(root, 'dist')), '/')
  await expectNotes(page)
  await page.evaluate(() => Object.assign(window, { sameDocument: true }) && 0)
  await page.click('text=Posts')
  await page.waitForURL('**/posts/')
  for (const first of [0, 2]) await expectNotes(page, { first })
  const ids = await page.locator('[data-note-body]').evaluateAll((bodies) => bodies.map((body) => body.id))
  expect(new Set(ids).size).toBe(6)
  await page.click('nav >> text=Note')
  await expectShown(page, 'From a list')
  await page.locator(':popover-open [data-badge]').waitFor()
  await expectNotes(page)
  expect(await page.evaluate(() => window.sameDocument)).toBe(true)
  return page
}

describe.each(['astro', 'unified'])('%s.config.mjs', (name) => {
  const config = ['--config', `${name}.config.mjs`]

  test('notes open in .md, .mdx and collections, also after a view transition', async () => {
    const { ok, log } = await build(...config)
    expect(ok, log).toBe(true)
    const page = await useBuiltSite(log)
    expect((await page.textContent('main')).includes('Made by unified')).toBe(name === 'unified')
  })

  test.each(['pages/index.md', 'pages/mdx.mdx', 'posts/one.md'])('a mistake in %s stops the build', async (path) => {
    const { ok, log, line } = await buildChanged(`src/${path}`, 'match: "now"', 'match: "gone"', ...config)
    expect([ok, log]).toEqual([false, expect.stringContaining(`${path}:${line}:4: In definition @2`)])
  })

  test("a warning goes through Astro's logger", async () => {
    const { ok, log, line } = await buildChanged('src/posts/one.md', 'match: "now"', 'mach: "now"', ...config)
    expect([ok, log]).toEqual([true, expect.stringMatching(`\\[rehype-codenotes\\] .*one.md:${line}:4: .*\`match\``)])
  })
})

test('the plain rehype plugin', async () => {
  const config = ['--config', 'plain.config.mjs']
  const assets = join(root, 'src/components/Assets.astro')
  cpSync(join(root, 'plain-assets.astro'), assets)
  onTestFinished(() => writeFileSync(assets, ''))
  const { ok, log } = await build(...config)
  expect(ok, log).toBe(true)
  await useBuiltSite(log)
  const failed = await buildChanged('src/posts/one.md', 'match: "now"', 'match: "gone"', ...config)
  expect([failed.ok, failed.log]).toEqual([false, expect.stringContaining(`one.md:${failed.line}:4`)])
})

test("with only: 'annotated', Astro's highlighter keeps the other blocks", async () => {
  writeFileSync(join(root, 'src/pages/mixed.md'), '```js\nother\n```')
  const { ok, log } = await buildChanged('astro.config.mjs', 'codenotes()', "codenotes({ only: 'annotated' })")
  expect(ok, log).toBe(true)
  expect(built('mixed')).toContain('astro-code')
  await expectNotes(await visit(await serveFolder(join(root, 'dist')), '/'))
})

test("a changed option, or the site's own theme, reaches collections that Astro has cached", async () => {
  await build()
  await buildChanged('astro.config.mjs', 'codenotes()', "codenotes({ theme: 'nord' })")
  expect(built('posts').match(/shiki nord/g)).toHaveLength(4)
  await buildChanged(
    'astro.config.mjs',
    'integrations',
    "markdown: { shikiConfig: { theme: 'dracula' } }, integrations",
  )
  expect(built('posts').match(/shiki dracula/g)).toHaveLength(4)
})
