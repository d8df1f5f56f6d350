// What Eleventy, VitePress and Astro are told of a fence before it is rendered.
import { expect, test } from 'vitest'
import { configure, previewFence } from '../src/host.ts'

const settings = configure({ only: 'annotated', hovers: { servers: { python: true } } })

test.each([
  ['js', 'a', []],
  ['js', 'a // @1', ['mayBeOurs', 'needsUs']],
  ['js codenotes=false', 'a // @1', ['mayBeOurs']],
  ['js file=a.js', '\n', ['mayBeOurs', 'needsUs']],
  ['js file=a.js', 'a', []],
  ['js data-file=a.js', '\n', []],
  ['py', 'a', ['hasServer', 'mayBeOurs']],
  ['py hovers=false', 'a', []],
  ['py diagnostics=throw', 'a', ['hasServer', 'mayBeOurs', 'isChecked']],
  ['twoslash include base', 'a', ['mayBeOurs']],
])('%s with %j: %j', (info, source, expected) => {
  const preview = previewFence(info, source, settings)
  expect(Object.keys(preview).filter((key) => preview[key] === true)).toEqual(expected)
})
