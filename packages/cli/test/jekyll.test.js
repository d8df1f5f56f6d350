import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { serveFolder } from '../../../fixtures/support/browser.js'
import { codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { must } from '../../../fixtures/support/install.js'
import { expectShown } from '../../../fixtures/support/page.js'
import { expectNotes, visit } from '../../../fixtures/support/visit.js'

test('post-processes a real Jekyll build', async () => {
  const root = scratch()
  cpSync('fixtures/sites/jekyll', root, { recursive: true })
  await must(root, 'jekyll', 'build')
  expect(codenotes(root, ['_site', '--site', '--out-dir', 'public'])).toEqual({
    status: 0,
    stdout: '',
    stderr: '1 file written, 1 copied\n',
  })
  expect(filesIn(join(root, 'public'))).toEqual(['codenotes.css', 'codenotes.js', 'guide/index.html', 'site.css'])
  const [before, after] = ['_site', 'public'].map((folder) =>
    readFileSync(join(root, folder, 'guide/index.html'), 'utf8'),
  )
  expect(after.slice(0, after.indexOf('<link rel="stylesheet" href="../codenotes'))).toBe(
    before.slice(0, before.indexOf('</head>')),
  )

  const page = await visit(await serveFolder(join(root, 'public')), '/guide/')
  await expectNotes(page, { hasMeta: false })
  await page.click('[data-line-numbers] [data-note]')
  await expectShown(page, 'From a tag')
})
