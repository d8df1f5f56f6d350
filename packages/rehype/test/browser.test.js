// The plugin and `annotate`, bundled as a user would, and run in Chromium.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { build as esbuild } from 'esbuild'
import { annotate } from 'rehype-codenotes'
import { createLogger, build as vite } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { complaintsOf, launch, serveFolder } from '../../../fixtures/support/browser.js'
import { project } from '../../../fixtures/support/projects.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'

const MAIN = `
import codenotes, { annotate } from 'rehype-codenotes'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
window.annotate = annotate
window.render = async (markdown, options) =>
  String(await unified().use(remarkParse).use(remarkRehype).use(codenotes, options).use(rehypeStringify).process(markdown))
`
const SOURCE = 'const é = f(1) // @1{match: "f", markdown: "A **call**, with [a link](/a)."}'
const MARKDOWN = [
  fence('js notes=side title="a.js" /f\\(/', SOURCE),
  fence('rust', '# use std::fmt;\nlet a = 1; // [!code highlight]'),
  fence('js file=a.js', ''),
].join('\n')

/** Each gives its warnings. */
const BUNDLERS = {
  async esbuild(root) {
    const options = { bundle: true, splitting: true, format: 'esm', outdir: join(root, 'out'), logLevel: 'silent' }
    return (await esbuild({ ...options, entryPoints: [join(root, 'main.js')] })).warnings
  },
  async vite(root) {
    const warnings = []
    const warn = (text) => warnings.push(text)
    const rolldownOptions = {
      input: join(root, 'main.js'),
      output: { entryFileNames: 'main.js' },
      checks: { pluginTimings: false },
    }
    const build = { outDir: 'out', minify: false, chunkSizeWarningLimit: Infinity, rolldownOptions }
    await vite({
      root,
      base: '/out/',
      build,
      configFile: false,
      logLevel: 'warn',
      customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    })
    return warnings
  },
}

test.each(Object.keys(BUNDLERS))('bundled by %s, it gives what it gives in Node', async (name) => {
  const top = project({ 'app/main.js': MAIN, 'app/index.html': '<script type="module" src="out/main.js"></script>' })
  const root = join(top, 'app')
  for (const each of ['package.json', 'dist'])
    cpSync(each, join(root, 'node_modules/rehype-codenotes', each), { recursive: true })
  expect(await BUNDLERS[name](root)).toEqual([])

  const [browser, server] = await Promise.all([launch(), serveFolder(root)])
  onTestFinished(() => Promise.all([browser.close(), server.close()]))
  const page = await browser.newPage()
  const complaints = complaintsOf(page)
  await page.goto(server.origin)

  const { html } = await annotate(SOURCE, { lang: 'js' })
  expect(html).toContain('<strong>call</strong>')
  expect(await page.evaluate(async (source) => (await window.annotate(source, { lang: 'js' })).html, SOURCE)).toBe(html)
  const rendered = await page.evaluate((markdown) => window.render(markdown, { notations: true }), MARKDOWN)
  expect(rendered).toBe((await fromMarkdown(MARKDOWN, { notations: true })).html)
  await expect(
    page.evaluate((markdown) => window.render(markdown), `\n${fence('js', 'a // @1{match: "b", content: "n"}')}`),
  ).rejects.toThrow('3:')

  for (const options of [{ hovers: {} }, { include: '.' }, { cache: '.cache' }]) {
    const words = `Option \`${Object.keys(options)}\` needs Node`
    await expect(page.evaluate((given) => window.render('', given), options)).rejects.toThrow(words)
    await expect(page.evaluate((given) => window.annotate('', given), options)).rejects.toThrow(words)
  }
  expect(complaints).toEqual([])
})
