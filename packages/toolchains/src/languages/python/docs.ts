/** The markup of mkdocstrings and Sphinx as Markdown. Pyright escapes brackets, and indents with `&nbsp;`. */
import { CODE, rewriteProse } from '../../lsp/markdown.js'

const SPACE = '&nbsp;'
const INDENT = /^(?:&nbsp;)*/
const ADMONITION = /^(?:!!!|\?\?\?\+?) ([\w-]+)(?: +"(.*)"| +(\S.*))?$/
const TAB = /^=== "(.*)"$/
const DIRECTIVE = /^\.\. ([\w-]+)::(?: (.*))?$/
const FIELD = /^:(\w+)(?: ([^:]+))?:(?: (.*))?$/
const LABELS = new Map(
  Object.entries({
    attention: 'Attention',
    author: 'Author',
    caution: 'Caution',
    copyright: 'Copyright',
    danger: 'Danger',
    deprecated: 'Deprecated',
    hint: 'Hint',
    important: 'Important',
    license: 'License',
    note: 'Note',
    raise: 'Raises',
    raises: 'Raises',
    return: 'Returns',
    returns: 'Returns',
    rtype: 'Return type',
    seealso: 'See also',
    tip: 'Tip',
    todo: 'To do',
    type: 'Type of',
    vartype: 'Type of',
    versionadded: 'Added in version',
    versionchanged: 'Changed in version',
    warning: 'Warning',
    yields: 'Yields',
  }),
)
const NAMED_FIELD = /^(?:param|parameter|arg|argument|key|keyword|[ic]?var)$/

/** Not after a name or a bracket, where it is an index. */
const BRACKETED = String.raw`(?<![\w\])\\\uE001])\\?\[((?:[^[\]\\\n]|\\[^[\]\n])+(?:\n[^[\]\\\n]+)?)\\?\]`
const REFERENCE = new RegExp(String.raw`${BRACKETED}\\?\[((?:[A-Za-z_]|\\_)(?:[\w.-]|\\_)*)?\\?\]`, 'g')
const LINK = new RegExp(String.raw`${BRACKETED}\((https?://[^\s()]+|[^\s()]*(?:\.md|[#/])[^\s()]{0,200})\)`, 'g')
const ROLE = new RegExp(String.raw`((?<![\w:]):(?:[a-z]+:){1,2})?(${CODE})((?:\\?_){1,2}(?!\w))?`, 'g')
/** Pyright escapes bold too. Neither `**kwargs` nor `a**b**c` is any. */
const BOLD = /(?<![^\s(;])\\\*\\\*(\w[\w ]{0,80}[\w:])\\\*\\\*(?!\w)/g
const TITLED = /^`([^<`]+)\s<([^\s<>]+)>`$/

/** The line that takes the place of one that opens an indented block. */
function headingOf(line: string): string | undefined {
  const [, kind, title, words] = ADMONITION.exec(line) ?? []
  const label = title || TAB.exec(line)?.[1] || kind?.replace(/^./, (first) => first.toUpperCase())
  if (label) return `**${label}**${words ? ` ${words}` : ''}`
  const [, directive = '', argument = ''] = DIRECTIVE.exec(line) ?? []
  return LABELS.has(directive) ? `**${LABELS.get(directive)}:** ${argument}` : undefined
}

function fieldOf(line: string): string | undefined {
  const [, field = '', name, words = ''] = FIELD.exec(line) ?? []
  if (name && NAMED_FIELD.test(field)) return `**${name.trim()}**: ${words}`
  return LABELS.has(field) ? `**${LABELS.get(field)}${name ? ` ${name.trim()}` : ''}:** ${words}` : undefined
}

function rewriteBlocks(prose: string): string {
  /** How deep the open block's heading is indented. */
  let opened: number | undefined
  const lines = prose.split('\n').map((line) => {
    const indent = INDENT.exec(line)?.[0] ?? ''
    const depth = indent.length / SPACE.length
    const text = line.slice(indent.length).trim()
    if (!text || (depth === 0 && /^\uE000\d+\uE001$/.test(text))) return line
    if (opened !== undefined && depth <= opened) opened = undefined
    const margin = SPACE.repeat(opened === undefined ? depth : Math.max(opened, depth - 4))
    const heading = headingOf(text)
    if (heading) opened ??= depth
    const rewritten = heading ?? fieldOf(text)
    return rewritten ? `${margin}${rewritten.trimEnd()}  ` : margin + line.slice(indent.length)
  })
  return lines.join('\n')
}

/** Pyright drops the name of a role, so without one only what can hardly be code is taken for a reference. */
function referenceOf(code: string, hasRole: boolean, isLink: boolean): string | undefined {
  const [, title, target = ''] = TITLED.exec(code) ?? []
  if (title && /^https?:/.test(target)) return isLink || hasRole ? `[${title}](${target})` : undefined
  if (title && isLink) return title
  const isTarget = /^[\w.]+\.\w+$|^\w+(?:-\w+)+$/.test(target) || target === title?.replace(/\(\)$/, '')
  if (title && (hasRole || isTarget)) return title.includes(' ') ? title : `\`${title}\``
  const path = /^`~([\w.]+(?:\(\))?)`$/.exec(code)?.[1]?.split('.') ?? []
  const name = path.at(-1)
  if (name && (hasRole || path.length > 2 || path[0] === '' || (path.length > 1 && /^[A-Z][a-z]/.test(name))))
    return `\`${name}\``
  return undefined
}

/** `[row][column]` is no reference. */
const isReference = (words: string, target: string | undefined): boolean =>
  /\uE000|^[A-Z]\w|[a-z][ .][a-z]/.test(words) || /\w[.-]\w/.test(target ?? '')

export function fromDocstring(docs: string): string {
  return rewriteProse(docs, (prose, codeAt) =>
    rewriteBlocks(prose)
      .replace(BOLD, '**$1**')
      .replace(REFERENCE, (all, words: string, target?: string) => (isReference(words, target) ? words : all))
      .replace(LINK, (_, words: string, url: string) => (url.startsWith('http') ? `[${words}](${url})` : words))
      .replace(
        ROLE,
        (_, role: string | undefined, mark: string, tail = '') =>
          referenceOf(codeAt(mark), Boolean(role), Boolean(tail)) ?? mark + tail,
      ),
  )
}
