import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { mirrorServer } from '../../toolchains/src/languages/python/stubs.ts'

test("the mirror of pyright has its packages' stubs in a few folders", () => {
  const [, script] = mirrorServer(resolve('node_modules/.bin/pyright-langserver'), scratch())
  expect(readdirSync(join(script, '../dist/typeshed-fallback/stubs')).length).toBeLessThan(10)
  expect(mirrorServer(process.execPath, scratch())).toBeUndefined()
})

test('a package, a single module and a shared namespace are all known from their stubs', async () => {
  const source = `from yaml.loader import SafeLoader
from xmltodict import unparse
from google.protobuf.message import DecodeError
from google.cloud.ndb.key import Key`
  const result = await annotate(source, { lang: 'python', hovers: { root: project({}), servers: { python: true } } })
  for (const name of ['SafeLoader', 'unparse', 'DecodeError', 'Key'])
    expect(bodyOf(result, name)).toMatch(new RegExp(`(?:class\\)?|def) ${name}`))
})
