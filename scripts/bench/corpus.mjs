// Real work: the fences in the READMEs of the installed packages, which the lock file pins.
import { existsSync, readFileSync } from 'node:fs'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { bundledLanguages } from 'shiki/langs'

const root = new URL('../../', import.meta.url)

function fencesIn(node) {
  if (node.type !== 'code') return node.children?.flatMap(fencesIn) ?? []
  return node.lang && Object.hasOwn(bundledLanguages, node.lang)
    ? [{ lang: node.lang, code: node.value.replaceAll('\r', '') }]
    : []
}

/** One list of `{lang, code}` for each README. No fence comes twice. */
export function readCorpus() {
  const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', root), 'utf8'))
  const seen = new Set()
  const isNew = ({ code }) => !seen.has(code) && seen.add(code)
  return Object.entries(packages)
    .filter(([path, { optional }]) => path && !optional)
    .flatMap(
      ([path]) =>
        ['README.md', 'readme.md', 'Readme.md'].map((name) => new URL(`${path}/${name}`, root)).find(existsSync) ?? [],
    )
    .map((url) => fencesIn(fromMarkdown(readFileSync(url, 'utf8'))).filter(isNew))
    .filter((fences) => fences.length > 0)
}

/** Deals each language's fences out in turn, so that every share has the corpus's own mix. */
export function deal(corpus, shares) {
  const dealt = new Map()
  const pages = corpus.map((fences) =>
    fences.map((fence) => {
      dealt.set(fence.lang, (dealt.get(fence.lang) ?? -1) + 1)
      return { fence, share: dealt.get(fence.lang) % shares }
    }),
  )
  return Array.from({ length: shares }, (_, index) =>
    pages
      .map((page) => page.filter(({ share }) => share === index).map(({ fence }) => fence))
      .filter((page) => page.length > 0),
  )
}

/** Adds a plain note, and if `rich` is set, a Markdown one to longer blocks. A block that cannot take them stays as it is. */
export async function withNotes({ lang, code }, annotate, rich = true) {
  const lines = code.split('\n')
  const mark = /^(?:sh|bash|shell|console|zsh|ya?ml|toml|py|python)$/.test(lang) ? '#' : '//'
  const rows = lines.flatMap((line, row) => (/\w/.test(line) ? [row] : []))
  const definitions = ['@1{range: (1, 6), content: "This is where it all starts."}']
  lines[rows[0]] += ` ${mark} @1`
  if (rich && rows.length > 4) {
    lines[rows[4]] += ` ${mark} @2`
    definitions.push('@2{title: "Why", markdown: "See **the docs** on `this`."}')
  }
  const noted = [...lines, '', ...definitions].join('\n')
  return {
    lang,
    code: await annotate(noted, { lang }).then(
      () => noted,
      () => code,
    ),
  }
}

export function toMarkdown(fences) {
  return fences.map(({ lang, code }) => `${'`'.repeat(8)}${lang}\n${code}\n${'`'.repeat(8)}\n`).join('\n')
}
