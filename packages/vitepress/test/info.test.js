import { expect, test } from 'vitest'
import { ownInfo } from '../src/mark.ts'

test.each(['tsx file=app/[slug]/page.tsx', 'js title=[id].js', 'js title="[id].js" /[ab]/', 'js ins={"a [b]":1}'])(
  'the brackets in %s are no label',
  (info) => expect(ownInfo(info)).toBe(info),
)

test.each([
  ['js [a.js]', 'js'],
  ['js title=a [pages/[id].js]', 'js title=a'],
  ['js:line-numbers=5[a.js]', 'js showLineNumbers{5}'],
])('%s loses its label', (info, own) => expect(ownInfo(info)).toBe(own))
