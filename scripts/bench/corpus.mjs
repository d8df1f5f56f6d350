// Real work: the fences in the READMEs that sample.txt lists. The lock file pins their packages.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { bundledLanguages } from 'shiki/langs'

/** Figures can be compared only while the sample stays the same. */
const SAMPLE_DIGEST = '2c6fbb644eda8a36c2dc31a2c768124df6024e03eb47270bd9093080f8185e2d'
const TYPESCRIPT_DIGEST = '585dc54bd25caebf7be91f171a43ff514a0c0def22b0c14c6e3ff8ea8d283b14'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')

function fencesIn(node) {
  if (node.type !== 'code') return node.children?.flatMap(fencesIn) ?? []
  return node.lang && Object.hasOwn(bundledLanguages, node.lang)
    ? [{ lang: node.lang, code: node.value.replaceAll('\r', '') }]
    : []
}

/** One list of `{lang, code}` for each README. No fence comes twice. */
function readPages(list, isWanted = () => true) {
  const seen = new Set()
  const isNew = ({ code }) => !seen.has(code) && seen.add(code)
  return read(list)
    .trim()
    .split('\n')
    .map((path) =>
      fencesIn(fromMarkdown(read(`../../node_modules/${path}`)))
        .filter(isWanted)
        .filter(isNew),
    )
    .filter((fences) => fences.length > 0)
}

const digestOf = (corpus) => createHash('sha256').update(JSON.stringify(corpus)).digest('hex')

export const readCorpus = () => readPages('sample.txt')

export const isPinnedSample = (corpus) => digestOf(corpus) === SAMPLE_DIGEST

function importsInstalledPackages({ lang, code }) {
  const names = [...code.matchAll(/from ['"](?!node:)((?:@[^/'"]+\/)?[^/'"]+)/g)].map(([, name]) => name)
  const isInstalled = (name) => name[0] !== '.' && existsSync(new URL(`../../node_modules/${name}`, import.meta.url))
  return /^(?:ts|typescript)$/.test(lang) && names.length > 0 && names.every(isInstalled)
}

export function readTypeScriptCorpus() {
  const corpus = readPages('typescript-sample.txt', importsInstalledPackages)
  if (digestOf(corpus) !== TYPESCRIPT_DIGEST) throw new Error(`The sample has changed, to ${digestOf(corpus)}.`)
  return corpus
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
export async function withNotes({ lang, code }, annotate, rich = true, markdown = 'See **the docs** on `this`.') {
  const lines = code.split('\n')
  const mark = /^(?:sh|bash|shell|console|zsh|ya?ml|toml|py|python)$/.test(lang) ? '#' : '//'
  const rows = lines.flatMap((line, row) => (/\w/.test(line) ? [row] : []))
  const definitions = ['@1{range: (1, 6), content: "This is where it all starts."}']
  lines[rows[0]] += ` ${mark} @1`
  if (rich && rows.length > 4) {
    lines[rows[4]] += ` ${mark} @2`
    definitions.push(`@2{title: "Why", markdown: "${markdown}"}`)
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
