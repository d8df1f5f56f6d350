/** A server's hover as a signature and its documentation, of a size fit for a page. */
import type { Hover, MarkedString } from 'vscode-languageserver-protocol'
import { once } from '../../../util/src/remember.js'
import { joinPieces, type Piece, piecesOf } from './markdown.js'
import type { Answer } from './types.js'

/** How a server writes its hovers. */
export interface HoverFormat {
  /** For hovers that do not open with the signature. It gives nothing for a guess. */
  split?(pieces: Piece[]): Answer | null
  /** A code block like this, right before another, says only where the name is declared. */
  container?: RegExp
  /** Turns the markup of the language's documentation tools into Markdown. */
  docsToMarkdown?(docs: string): string
  /** Takes out of a signature what may differ from one build to the next. */
  steady?(signature: string): string
  /** A hover whose signature holds this is a guess. */
  guess?: RegExp
}

const LONGEST_SIGNATURE = 1200
const LONGEST_DOCS = 1500
/** Documentation past this is never shown, so no time goes into tidying it. */
const LONGEST_READ = 8 * LONGEST_DOCS
const QUALIFIED_NAME = /^[\w:./-]+\n$/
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

/** The first block is the signature. Any that follows it is an example, with which the documentation opens. */
function split(pieces: Piece[], container = QUALIFIED_NAME): Answer {
  const [first, second] = pieces.filter(({ text }) => text.trim())
  if (first?.code === undefined) return { signature: '', docs: joinPieces(pieces) }
  const block = second?.code !== undefined && container.test(first.code) ? second : first
  return { signature: block.code as string, docs: joinPieces(pieces.slice(pieces.indexOf(block) + 1)) }
}

const withoutRules = (docs: string): string =>
  piecesOf(docs)
    .map(({ text, code }) => (code === undefined ? text.replace(RULE, '') : text))
    .join('')

/** The first line keeps its indentation, which may be what makes it code. */
const trimLines = (text: string): string => text.slice(text.lastIndexOf('\n', text.search(/\S/)) + 1).trimEnd()

function capSignature(code: string): string {
  if (code.length <= LONGEST_SIGNATURE) return code
  const lineEnd = code.lastIndexOf('\n', LONGEST_SIGNATURE)
  return lineEnd > 0 ? `${code.slice(0, lineEnd)}\n…` : `${[...code].slice(0, LONGEST_SIGNATURE).join('')}…`
}

/** At the end of a paragraph, and never inside a fenced block. */
function capDocs(docs: string): string {
  if (docs.length <= LONGEST_DOCS) return docs
  let end = 0
  let from = 0
  for (const { text, code } of piecesOf(docs.slice(0, LONGEST_DOCS))) {
    const gap = code === undefined ? [...`\n${text}`.matchAll(/\n[ \t]*\n/g)].at(-1) : undefined
    if (gap) end = from + gap.index
    from += text.length
  }
  if (end) return `${docs.slice(0, end).trimEnd()}\n\n…`
  return `${docs
    .slice(0, LONGEST_DOCS)
    .replace(/\s\S*$/, '')
    .trimEnd()} …`
}

/** A name's every use has the same hover, which is read once. */
export function readAnswers(
  hovers: (Hover | null)[],
  format: HoverFormat,
  scrub: (text: string) => string,
): (Answer | null)[] {
  const known = new Map<string, Answer | null>()
  return hovers.map((hover) => once(known, toMarkdown(hover?.contents), () => readAnswer(hover, format, scrub)))
}

/** Nothing for an answer that is empty, in any of the ways that servers have, or is a guess. */
export function readAnswer(hover: Hover | null, format: HoverFormat, scrub: (text: string) => string): Answer | null {
  const markdown = toMarkdown(hover?.contents)
  if (!markdown) return null
  const pieces = piecesOf(scrub(markdown).replaceAll('\r', ''))
  const parts = format.split ? format.split(pieces) : split(pieces, format.container)
  if (!parts || format.guess?.test(parts.signature.trim())) return null
  const code = parts.signature.trim()
  const signature = capSignature(format.steady?.(code) ?? code)
  const written = trimLines(withoutRules(parts.docs)).slice(0, LONGEST_READ)
  const docs = written && capDocs(trimLines(format.docsToMarkdown?.(written) ?? written))
  return signature || docs ? { signature, docs } : null
}
