import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'

const BLOCK = '<pre><code class="language-js">a &lt; b // @1\n@1{content: "n"}</code></pre>'
const escaped = (html) => html.replaceAll('&', '&amp;').replaceAll('<', '&#60;')
const build = (files, ...flags) => {
  const folder = scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])))
  const read = (name) => readFileSync(join(folder, 'out', name), 'utf8')
  return { read, ...codenotes(folder, ['in', '--site', '--out-dir', 'out', ...flags]) }
}

test('the HTML in RSS and Atom entries is processed, and every other byte stays', () => {
  const rss = (entry) =>
    `<rss><description/><item><description>a &amp;amp; b</description><content:encoded>${entry}</content:encoded></item></rss>`
  const atom = (entry) => `<feed><entry><content type="html">${entry}</content></entry></feed>`
  const other = `<notes><description>${escaped(BLOCK)}</description></notes>`
  const { read, status } = build({
    'a.html': BLOCK,
    'rss.xml': rss(`<![CDATA[${BLOCK}]]>`),
    'a.atom': atom(escaped(BLOCK)),
    'b.xml': other,
  })
  const [figure] = /&lt;figure.*a&lt;.*&amp;#x3C;.*data-note-body.*&lt;\/figure&gt;/s.exec(read('rss.xml'))
  expect([status, read('rss.xml'), read('a.atom'), read('b.xml')]).toEqual([0, rss(figure), atom(figure), other])
})

test('definitions that cannot be taken fail their page, hooks warn, and so does a site with no block', () => {
  const coloured = (code) => `<pre class="highlight"><code><span>a</span> ${code}</code></pre>`
  expect(build({ 'a.html': coloured('// @1\n@1{content: "n"}'), 'b.html': coloured('// @1') })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.html:1:1: error: .*definitions.*b\.html:1:1: warning: .*hooks.*No code block/s),
  })
  const prose = { 'a.html': '<p>Write <code>@1{content: "n"}</code></p>' }
  expect([build(prose), build(prose, '--strict').status]).toMatchObject([
    { status: 0, stderr: expect.stringMatching(/^codenotes: warning: No code block.*\n1 file written, 1 warning\n$/) },
    1,
  ])
})
