/** Doxygen's commands as Markdown. clangd hands them on as text, with their backslashes escaped. */
import { CODE, rewriteProse, unescaped } from '../../lsp/markdown.js'

const COMMAND = String.raw`(?<![^\s(])(?:@|\\\\)`
const LABELS: Record<string, string> = {
  attention: 'Attention',
  author: 'Author',
  authors: 'Authors',
  bug: 'Bug',
  copydoc: 'See',
  copyright: 'Copyright',
  date: 'Date',
  deprecated: 'Deprecated',
  exception: 'Throws',
  invariant: 'Invariant',
  note: 'Note',
  post: 'Postcondition',
  pre: 'Precondition',
  remark: 'Remark',
  remarks: 'Remarks',
  result: 'Returns',
  return: 'Returns',
  returns: 'Returns',
  retval: 'Returns',
  sa: 'See',
  see: 'See',
  since: 'Since',
  throw: 'Throws',
  throws: 'Throws',
  todo: 'To do',
  version: 'Version',
  warning: 'Warning',
}
const STYLES: Record<string, string> = { a: '*', e: '*', em: '*', b: '**', c: '`', p: '`', ref: '`' }

const pattern = (source: string): RegExp => new RegExp(source, 'g')
const EXAMPLE_EDGE = pattern(
  String.raw`${COMMAND}(end)?(code|verbatim)\b(?:\{\.?(\w+)\})?|(?<!\S)(?:\\\x60){3}(\w*)(?!\S)`,
)
const SECTION = pattern(String.raw`${COMMAND}(${Object.keys(LABELS).join('|')}):?(?!\S)[ \t]*`)
const PARAMETER = pattern(
  String.raw`${COMMAND}t?param(?: ?\\?\[([inout, ]{2,8})\\?\])? +(${CODE}|[\w\\.,]+):?(?: +-(?= ))?`,
)
const PARAGRAPH = pattern(String.raw`${COMMAND}(?:brief|short|details|par|parblock|endparblock):?(?!\S)[ \t]*`)
const ITEM = pattern(`${COMMAND}(?:li|arg) `)
const FOR_THE_INDEX = pattern(
  String.raw`${COMMAND}(?:(?:ingroup|addtogroup|relates|memberof|anchor) +[\w\\:]+|[{}](?!\S))`,
)
const LINK = pattern(String.raw`${COMMAND}link +(\S+) ([^@\n]{0,200}?) ?(?:@|\\\\)endlink`)
/** In "escapes \a and \b", these are characters. */
const WORD = pattern(
  String.raw`${COMMAND}(a|b|c|e|em|p|ref) +(?!(?:and|or|is|are|as|to|in|for|characters?)\b)(${CODE}|(?:[-#*&]|\\[-#*&])?(?:\w|\\_|(?:::|\.|->|-)(?=\w))+(?:\(\))?)`,
)

function fenceExamples(docs: string): string {
  let result = ''
  let from = 0
  let opening: RegExpExecArray | undefined
  for (const edge of docs.matchAll(EXAMPLE_EDGE)) {
    const [written, isEnd, command] = edge
    if (!opening) opening = isEnd ? undefined : edge
    else if (command === opening[2] && (isEnd || !command)) {
      const code = unescaped(docs.slice(opening.index + opening[0].length, edge.index)).replaceAll('  \n', '\n')
      const lang = command === 'verbatim' ? 'text' : (opening[3] ?? opening[4] ?? '')
      result += `${docs.slice(from, opening.index)}\n\n~~~~${lang}\n${code.trim()}\n~~~~\n\n`
      from = edge.index + written.length
      opening = undefined
    }
  }
  return result + docs.slice(from)
}

function styled(word: string, marks: string): string {
  if (word.startsWith('\uE000')) return word
  return marks + (marks === '`' ? unescaped(word) : word) + marks
}

export function fromDoxygen(docs: string): string {
  if (!/[@\\]/.test(docs)) return docs
  return rewriteProse(fenceExamples(docs), (prose) =>
    prose
      .replace(FOR_THE_INDEX, '')
      .replace(LINK, (_, target: string, words: string) => words || target)
      .replace(WORD, (_, command: string, word: string) => styled(word, STYLES[command] as string))
      .replace(
        PARAMETER,
        (_, way: string | undefined, name: string) => `\n- ${styled(name, '`')}${way ? ` (${way})` : ''}:`,
      )
      .replace(ITEM, '\n- ')
      .replace(SECTION, (_, command: string) => `\n\n**${LABELS[command]}:** `)
      .replace(PARAGRAPH, '\n\n')
      .replaceAll('  \n\n- ', '\n- '),
  )
}
