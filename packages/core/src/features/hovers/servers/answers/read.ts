/** A server's hover as a signature and its documentation, of a size fit for a page. */
import type { Hover, MarkedString } from 'vscode-languageserver-protocol'
import type { Answer } from '../types.js'
import type { Dialect } from './dialects.js'

const LONGEST_SIGNATURE = 1200
const LONGEST_DOCS = 1500
/** A fenced block, with its code as the second group. */
const FENCED = /^(`{3,}).*\n((?:.*\n)*?)\1[ \t]*$/gm
const RULE = /^(?:-{3,}|_{3,}|\*{3,})[ \t]*$/gm

function toMarkdown(contents: Hover['contents'] | undefined): string {
  if (Array.isArray(contents)) return contents.map(toMarkdown).join('\n\n')
  if (!contents || typeof contents === 'string') return contents ?? ''
  const isMarkdown = 'kind' in contents && contents.kind === 'markdown'
  if (isMarkdown || !contents.value?.trim()) return contents.value ?? ''
  const { value } = contents as Exclude<MarkedString, string>
  // Plain text must stay so, mark for mark.
  return 'language' in contents
    ? `\`\`\`\`\n${value}\n\`\`\`\``
    : value.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/(?<=.)\n(?=.)/g, '  \n')
}

/** The code that opens an answer, or closes it. Of several blocks in a row, the earlier say only where a name lives. */
function split(markdown: string, isSignatureLast: boolean): Answer {
  const blocks = [...markdown.matchAll(FENCED)]
  let from = 0
  let signature = ''
  for (const { 0: whole, 2: code = '', index } of isSignatureLast ? [] : blocks) {
    if (markdown.slice(from, index).trim()) break
    signature = code
    from = index + whole.length
  }
  const last = isSignatureLast ? blocks.at(-1) : undefined
  if (last) return { signature: (last[2] as string).replace(/^\/\/ In .*\n/, ''), docs: markdown.slice(0, last.index) }
  return { signature, docs: markdown.slice(from) }
}

function capSignature(code: string): string {
  if (code.length <= LONGEST_SIGNATURE) return code
  const lineEnd = code.lastIndexOf('\n', LONGEST_SIGNATURE)
  return lineEnd > 0 ? `${code.slice(0, lineEnd)}\n…` : `${[...code].slice(0, LONGEST_SIGNATURE).join('')}…`
}

/** At the end of a paragraph, and never inside a fenced block. */
function capDocs(docs: string): string {
  if (docs.length <= LONGEST_DOCS) return docs
  const blocks = [...docs.matchAll(FENCED)].map(({ 0: whole, index }) => [index, index + whole.length] as const)
  const ends = [...docs.slice(0, LONGEST_DOCS).matchAll(/\n\s*\n/g)].map(({ index }) => index)
  const end = ends.findLast((at) => !blocks.some(([from, to]) => from < at && at < to))
  return end ? `${docs.slice(0, end)}\n\n…` : `${docs.slice(0, LONGEST_DOCS).replace(/\s+\S*$/, '')} …`
}

/** Nothing for an answer that is empty, in any of the ways that servers have, or is a guess. */
export function readAnswer(hover: Hover | null, dialect: Dialect, scrub: (text: string) => string): Answer | null {
  const parts = split(scrub(toMarkdown(hover?.contents)).replaceAll('\r', ''), dialect.isSignatureLast === true)
  const signature = capSignature(parts.signature.trim())
  const docs = capDocs(
    parts.docs
      .replace(dialect.noise ?? /$^/, '')
      .replace(RULE, '')
      .trim(),
  )
  return (signature || docs) && !dialect.guess?.test(signature) ? { signature, docs } : null
}
