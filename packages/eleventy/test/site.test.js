import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { serveFolder } from '../../../fixtures/support/browser.js'
import { useSite } from '../../../fixtures/support/install.js'
import { expectNotes, visit } from '../../../fixtures/support/visit.js'

const { root, build, buildChanged } = useSite('eleventy')
const PLUGIN = 'eleventyConfig.addPlugin(codenotes)'
const BASE = "eleventyConfig.addPlugin(require('@11ty/eleventy').HtmlBasePlugin)"

test.each([
  ['alone', PLUGIN],
  ['after the HTML base plugin', `${BASE}\n${PLUGIN}`],
  ['before the HTML base plugin', `${PLUGIN}\n${BASE}`],
])('%s: notes open under a path prefix, and only their page has the assets', async (_, plugins) => {
  const setUp = `async function (eleventyConfig) {\n${plugins.replace("require('@11ty/eleventy')", "(await import('@11ty/eleventy'))")}`
  const { ok, log } = await buildChanged('eleventy.config.js', `function (eleventyConfig) {\n  ${PLUGIN}`, setUp)
  expect(ok, log).toBe(true)
  await expectNotes(await visit(await serveFolder(join(root, '_site'), '/docs/'), '/docs/guide/deep/'))
  expect(readFileSync(join(root, '_site/index.html'), 'utf8')).not.toContain('codenotes')
})

test('--pathprefix on the command line', async () => {
  await build('--pathprefix=/other/')
  await expectNotes(await visit(await serveFolder(join(root, '_site'), '/other/'), '/other/guide/deep/'))
})

test('a mistake stops the build', async () => {
  const { ok, log, line } = await buildChanged('src/guide/deep.md', 'match: "now"', 'match: "gone"')
  expect([ok, log]).toEqual([false, expect.stringContaining(`src/guide/deep.md:${line}:4: In definition @2`)])
})

test("a warning goes through Eleventy's logger", async () => {
  const { ok, log, line } = await buildChanged('src/guide/deep.md', 'match: "now"', 'mach: "now"')
  expect([ok, log]).toEqual([true, expect.stringMatching(`\\[11ty\\] .*deep.md:${line}:4: .*\`match\``)])
})
