import { join, resolve } from 'node:path'
import { expect, test, vi } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { save } from '../../../fixtures/support/repository.js'
import { configure } from '../../rehype/src/host.ts'
import { Pages } from '../src/pages.ts'
import { close, open } from '../src/spans.ts'

// The build sets it.
vi.stubGlobal('CORE_DIGEST', '')

test('a dev server checks an unchanged page again after the library has changed', async () => {
  const source = "import { ring } from './till'\nring()\n"
  const root = scratch({ 'till.ts': 'export function ring() {}', 'a.md': `\`\`\`ts\n${source}\`\`\`\n` })
  const command = [resolve('node_modules/.bin/tsc'), '--lsp', '--stdio']
  const settings = configure({ examples: { root, languages: { ts: { command } } } })
  const pages = new Pages({ settings, srcDir: root, isDev: true })
  const html = open('fence', 1, { info: 'ts', written: 'ts', source }) + close('fence', 1)
  const fill = () => pages.fill(html, join(root, 'a.md'))
  expect(await fill()).not.toContain('no exported member')
  save(root, 'till.ts', 'export function rung() {}')
  expect(await fill()).toContain('no exported member')
})
