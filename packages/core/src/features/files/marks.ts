/** The lines of a file that may open or close a region. The grammar says which of them are comments. */
import type { Line } from '../../format/listing.js'
import { isComment, isPreprocessor, isQuoted } from '../../scan/scopes.js'
import type { Span } from '../../scan/types.js'

export type Form = 'hash' | 'word' | 'anchor' | 'tag' | 'section' | 'bracket' | 'angle'

export interface RegionMark {
  row: number
  form: Form
  opens: boolean
  /** A mark that closes may have none. */
  name: string
  /** `code` is text that only looks like a comment, as in a heredoc, or under the grammar of another language. */
  standsIn: 'comment' | 'code' | 'string'
}

const LONGEST_LINE = 400
const MAY_BE_MARK = /region|ANCHOR|::|8<|\[(?:START|END) |<\/?[\w .-]+>/i
const COMMENT_START = /^(?:[^\w\s]+|REM\b|rem\b|dnl\b)/
const BLOCK_START = /^(?:\{?\/\*|<!--|\(\*)/
const COMMENT_END = /\s*(?:\*+\/\s*\}*|--+>|\*\)|[-#%]+[}>]+)$/
/** Each matches at the end of the line, and leaves the comment's mark before it. */
const FORMS: [Form, RegExp][] = [
  // `#region = "eu"` and `#region {` name nothing.
  ['hash', /#(?:pragma +)?(?<end>end ?)?region(?!\S)\s*(?<name>(?![=:{]).*)$/i],
  ['anchor', /\bANCHOR(?<end>_END)?:\s*(?<name>.*)$/],
  ['tag', /\b(?:tag|(?<end>end))::(?<name>\S+)\[\]$/],
  ['section', /(?<!-)-+8<-+\s+\[\s*(?:start|(?<end>end))\s*:\s*(?<name>[^\]]*[^\]\s])\s*\]$/i],
  ['bracket', /\[(?:START|(?<end>END)) +(?<name>[^\]]+)\]$/],
  ['word', /\b(?<end>end)?region(?!\S)\s*(?<name>(?![=:{]).*)$/],
  ['angle', /<(?<end>\/)?(?<name>[\w .-]+)>$/],
]

function placeOf({ scanned }: Line): RegionMark['standsIn'] | 'preprocessor' | 'unknown' {
  const spans = scanned.spans.filter(({ text }) => text.trim())
  const { scope } = spans[0] as Span
  const words = spans.filter(({ text }) => /\w/.test(text))
  if (words.every((span) => isComment(span.scope))) return 'comment'
  if (scope.stack.length === 0) return 'unknown'
  if (words.slice(0, 1).some((span) => isPreprocessor(span.scope)) || isPreprocessor(scope)) return 'preprocessor'
  return isQuoted(scope) ? 'string' : 'code'
}

/** As in `}); // #endregion`. Only the braces that some languages need around a comment are no code. */
function hasBrackets({ text, scanned }: Line, place: ReturnType<typeof placeOf>): boolean {
  if (place !== 'comment') return /^\s*(?:[)\]},]|[[({]\s)/.test(text)
  const outside = scanned.spans.map((span) => (isComment(span.scope) ? '' : span.text))
  return !/^(?:\{\})?$/.test(outside.join('').replace(/\s/g, ''))
}

function readMark(line: Line): RegionMark | undefined {
  const text = line.text.trim().replace(COMMENT_END, '')
  for (const [form, pattern] of FORMS) {
    const { groups, index = 0 } = pattern.exec(text) ?? {}
    if (!groups) continue
    const before = text.slice(0, index)
    const hasOpener = COMMENT_START.test(before)
    if (/\w/.test(before.replace(COMMENT_START, ''))) continue
    const place = placeOf(line)
    if (hasBrackets(line, place)) continue
    // Inside a longer comment a line needs no mark of its own. Prose there may well begin with "region".
    if (!hasOpener && form !== 'hash' && (form === 'word' || (place !== 'comment' && form !== 'section'))) continue
    // Hiding a line that only opens a longer comment would leave that comment's end behind.
    if (BLOCK_START.test(before) && text === line.text.trim()) continue
    // `#endregion // Ctor` and `#Region "Fields"`
    const name = (groups.name ?? '').replace(/^(?:\/[/*]|--|['#])\s*/, '').replace(/^"(.*)"$/, '$1')
    const standsIn = place === 'preprocessor' || place === 'unknown' ? 'comment' : place
    return { row: line.row, form, opens: !groups.end, name, standsIn }
  }
  return undefined
}

export function findRegionMarks(lines: Line[]): RegionMark[] {
  return lines.flatMap(
    (line) => (line.text.length < LONGEST_LINE && MAY_BE_MARK.test(line.text) && readMark(line)) || [],
  )
}
