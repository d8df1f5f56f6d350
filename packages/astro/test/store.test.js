// Astro keeps what it has rendered for as long as its configuration, as JSON, stays the same.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import codenotes from 'rehype-codenotes/astro'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { useFolder } from '../../../fixtures/support/install.js'

const folder = useFolder()

async function startBuild() {
  const markdown = { rehypePlugins: [] }
  const root = pathToFileURL(`${folder}/`)
  await codenotes({ include: folder }).hooks['astro:config:setup']({
    command: 'build',
    config: { root, srcDir: root, cacheDir: root, markdown },
    logger: console,
    updateConfig() {},
    injectScript() {},
  })
  const processor = unified().use(remarkParse).use(remarkRehype).use(markdown.rehypePlugins).use(rehypeStringify)
  return {
    identity: JSON.stringify(markdown),
    render: (value) => processor.process({ value, path: join(folder, 'changes.md') }),
  }
}

test('a build follows what a file includes, though a loader renders that file in pieces', async () => {
  writeFileSync(join(folder, 'a.js'), 'first()\n')
  const { identity, render } = await startBuild()
  expect(String(await render('```js file=./a.js\n```'))).toContain('first')
  await render('```js\nother()\n```')
  expect((await startBuild()).identity).toBe(identity)
  writeFileSync(join(folder, 'a.js'), 'second()\n')
  expect((await startBuild()).identity).not.toBe(identity)
})
