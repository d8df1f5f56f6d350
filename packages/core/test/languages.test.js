import { annotate } from 'rehype-codenotes'
import { bundledLanguagesInfo, createHighlighter } from 'shiki'
import { expect, test } from 'vitest'

const FORMS = [
  ...[
    '#',
    '//',
    '--',
    ';',
    '%',
    '!',
    "'",
    '"',
    'REM',
    '::',
    '*>',
    '@c',
    '⍝',
    '\\',
    '.\\"',
    '..',
    '##',
    '/',
    '|',
    '©',
    '-#',
    '//-',
    '#_',
    ';;',
    '%%',
    'dnl',
    '*',
  ].map((open) => [open, '']),
  ...[
    '/* */',
    '<!-- -->',
    '(* *)',
    '{- -}',
    '{# #}',
    '{ }',
    '{{! }}',
    '{{-- --}}',
    '{{!-- --}}',
    '<%# %>',
    '<# #>',
    '#| |#',
    '#= =#',
    '--[[ ]]',
    '@* *@',
    '(; ;)',
    '#[ ]#',
    '/- -/',
    '{/* */}',
    '[# #]',
  ].map((pair) => pair.split(' ')),
]
/** Grammars in which none of the forms is a comment on a first line. */
const WITHOUT_COMMENTS = []

test.each(bundledLanguagesInfo.map(({ id }) => id))('%s: a bare hook and a hook amid prose', async (lang) => {
  const stock = await createHighlighter({ langs: [lang], themes: ['nord'] })
  const inComment = (code, line) =>
    stock
      .codeToTokensBase(code, { lang, theme: 'nord', includeExplanation: 'scopeName', tokenizeTimeLimit: 0 })
      [line].flatMap((token) => token.explanation)
      .flatMap(({ content, scopes }) =>
        [...content].map(() => scopes.some(({ scopeName }) => /^comment\b/.test(scopeName))),
      )
  // Stock Shiki says which forms are comments: the word is inside one, and the next line is not.
  const forms = FORMS.filter(([open, close]) => {
    const line = `${open} word ${close}`.trim()
    const isPair = !close || !inComment(`${line} zz`, 0).at(-1)
    const needsClose = !close && inComment(`${line}\nzz`, 1)[0]
    const ownMark =
      !inComment(`${open.slice(0, -1)} word`, 0).at(-1) || open.length === 1 || close || /^(.)\1$/.test(open)
    return inComment(line, 0)[open.length + 2] && isPair && !needsClose && ownMark && !inComment('word', 0)[0]
  })
  stock.dispose()
  expect(forms.length === 0).toBe(WITHOUT_COMMENTS.includes(lang))
  for (const [open, close] of forms) {
    const shown = async (text) => {
      const { code, notes } = await annotate(`${`${open} ${text} ${close}`.trim()}\nzz\n\n@1{content: "n"}`, { lang })
      return [code, notes[0].row]
    }
    expect.soft(await shown('@1'), open).toEqual(['zz', 1])
    expect.soft(await shown('before @1 after'), open).toEqual([`${`${open} before after ${close}`.trim()}\nzz`, 1])
    expect.soft(await shown('TODO @1'), open).toEqual([`${`${open} TODO ${close}`.trim()}\nzz`, 1])
  }
})
