import { annotate } from 'rehype-codenotes'
import { bundledLanguagesInfo, createHighlighter } from 'shiki'
import { expect, test } from 'vitest'

const LINE_FORMS = '# // -- ; % ! \' " REM :: *> @c ⍝ \\ .. ## / | © -# //- ;; %% dnl *'
const BLOCK_FORMS =
  '/* */,<!-- -->,(* *),{- -},{# #},{ },{{! }},{{-- --}},{{!-- --}},<%# %>,<# #>,#| |#,#= =#,--[[ ]],@* *@,(; ;),#[ ]#,/- -/,[# #]," ",``` ```,(?# ),注曰「「 」」'
const FORMS = [
  ...LINE_FORMS.split(' ').map((open) => [open, '']),
  ...BLOCK_FORMS.split(',').map((pair) => pair.split(' ')),
]

/** Grammars whose comments need something before them. */
const CONTEXTS = {
  mdx: ['a {', '/*', '*/', '}', 'a'],
  mermaid: ['graph TD\nA\n', '%%', '', '', 'graph TD\nA\nzz'],
  shellsession: ['$ a ', '#', '', '', '$ a'],
  wikitext: ['a ', '<!--', '-->', '', 'a'],
}
/** In BibTeX all bare text is a comment, and any `@` ends it. The fallback serves these. */
const WITHOUT_COMMENTS = ['bibtex', 'csv', 'log', 'tsv']

/** Asks stock Shiki which forms are comments in `lang`. */
async function formsOf(lang) {
  const stock = await createHighlighter({ langs: [lang], themes: ['nord'] })
  const inComment = (code, line = 0) =>
    stock
      .codeToTokensBase(code, { lang, theme: 'nord', includeExplanation: 'scopeName', tokenizeTimeLimit: 0 })
      [line].flatMap((token) => token.explanation)
      .flatMap(({ content, scopes }) =>
        [...content].map(() => scopes.some(({ scopeName }) => /\bcomment\b/.test(scopeName))),
      )
  const forms = FORMS.filter(([open, close]) => {
    const line = `${open} word ${close}`.trim()
    const marks = inComment(line)
    const ends = close ? !inComment(`${line} zz`).at(-1) : !inComment(`${line}\nzz`, 1)[0]
    return marks[0] && marks[open.length + 2] && marks.at(-1) && ends && !inComment('word')[0]
  })
  stock.dispose()
  // Where `{ }` is a comment, `{# #}` is that comment with marks in it.
  const holds = ([open, close], other) => other[0] !== open && open.startsWith(other[0]) && close.endsWith(other[1])
  return forms.filter((form) => !forms.some((other) => holds(form, other)))
}

async function shown(lang, code) {
  const result = await annotate(`${code}\nzz\n\n@1{content: "n"}`, { lang })
  return result.code
}

test.each(bundledLanguagesInfo.map(({ id }) => id))(
  '%s: a bare hook, a hook amid prose, and one behind a second mark',
  async (lang) => {
    if (WITHOUT_COMMENTS.includes(lang)) return expect(await shown(lang, 'a % @1')).toBe('a\nzz')
    if (lang in CONTEXTS) {
      const [before, open, close, after, bare] = CONTEXTS[lang]
      const line = (text) => before + `${open} ${text} ${close}`.trim() + after
      expect(await shown(lang, line('@1'))).toBe(bare.endsWith('zz') ? bare : `${bare}\nzz`)
      return expect(await shown(lang, line('why @1 so'))).toBe(`${line('why so')}\nzz`)
    }
    const forms = await formsOf(lang)
    expect(forms).not.toEqual([])
    for (const [open, close] of forms) {
      const line = (text) => `${open} ${text} ${close}`.trim()
      expect.soft(await shown(lang, line('@1')), open).toBe('zz')
      expect.soft(await shown(lang, line('why @1 so')), open).toBe(`${line('why so')}\nzz`)
      expect.soft(await shown(lang, line('TODO @1')), open).toBe(`${line('TODO')}\nzz`)
      // A hook added behind a second mark, as in `# type: ignore # @1`.
      expect.soft(await shown(lang, `${line('why')} ${line('@1')}`), `${open} twice`).toBe(`${line('why')}\nzz`)
    }
  },
)
