import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { useSite } from '../../../fixtures/support/install.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'

const servers = useSite('servers')

test('TypeScript 6 has one checker, so its answers stay as it gives them', async () => {
  const source = 'interface Box<T> { item: T }\nfunction open(this: Box<string>) { return this.item }'
  const hovers = { root: project({}, servers.root), servers: { ts: true }, definitions: true }
  const result = await annotate(source, { lang: 'ts', hovers })
  expect(bodyOf(result, 'item')).toBe('(property) Box<string>.item: string')
  expect(result.hovers.findLast(({ text }) => text === 'this').definition.row).toBe(2)
})
