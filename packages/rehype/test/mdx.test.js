// These rest on a flag that is internal to MDX. If an upgrade breaks them, see src/write/mdx.ts.
import { evaluate } from '@mdx-js/mdx'
import codenotes from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { fence } from '../../../fixtures/support/render.js'

/** The names of all elements, with the site's components as `Site`. */
async function render(source, format) {
  const names = []
  const jsx = (type, props) => (typeof type === 'function' ? type(props) : names.push(String(type)))
  const { default: Content } = await evaluate(source, {
    Fragment: 'fragment',
    jsx,
    jsxs: jsx,
    format,
    rehypePlugins: [codenotes],
  })
  const tags = 'figure figcaption pre code span button details summary ul li div samp p strong a'.split(' ')
  Content({ components: Object.fromEntries(tags.map((tag) => [tag, () => names.push(`Site ${tag}`)])) })
  return names.filter((name) => name.startsWith('Site'))
}

test.each(['mdx', 'md'])("in %s, a site's components get only links, and what a list holds", async (format) => {
  const defined = fence('js title=t', 'a // @1\n@1{markdown: "**b** `c` [d](/d)\\n\\n```js\\ne\\n```"}')
  expect(await render(defined, format)).toEqual(['Site a'])
  const listed = `${fence('js', 'a // @1')}\n1. \`c\`\n\n   \`\`\`js\n   e\n   \`\`\``
  expect(await render(listed, format)).toEqual(['Site code', 'Site p'])
})
