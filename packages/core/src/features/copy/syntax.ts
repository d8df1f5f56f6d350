/** Just enough of each language to tell whether a line leaves a command unfinished. */

export interface Heredoc {
  delimiter: string
  /** `<<-` */
  stripsTabs: boolean
}

/** What the lines read so far have left open. */
export interface Pending {
  /** The marks that would close it, innermost last. */
  closers: string[]
  /** Their bodies begin on the next line. */
  heredocs: Heredoc[]
  /** The last line ends in `\`, `|` or the like. */
  goesOn: boolean
}

export interface Syntax {
  /** The marks that matter, and any text that hides them. Global. */
  marks: RegExp
  /** The closer of each opening mark. */
  pairs: Map<string, string>
  /** By closer, the marks that matter inside a string. Global. */
  strings: Map<string, RegExp>
  /** Matches the end of a line that the next one continues. */
  continues: RegExp
  /** The prompt for a further line. */
  more: RegExp
}

const mapOf = <T>(table: Record<string, T>): Map<string, T> => new Map(Object.entries(table))
const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'g')
const closedBy = (closer: string, words: string): Record<string, string> =>
  Object.fromEntries(words.split(' ').map((word) => [word, closer]))

const BRACKETS = { '(': ')', '{': '}', '[': ']' }
const QUOTES = { "'": "'", '"': '"' }
const COMMENT = /(?<![^\s;])#.*/
/** `<<<` is a string, and `<<name>>` a placeholder. */
const HEREDOC = /<<<|<<[\w-]+>>|<<-?[ \t]*(?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\`])+/
/** A keyword is one only where a command may begin. */
const keywords = (words: string): RegExp =>
  new RegExp(`\\b(?:${words})(?=[\\s;&|)]|$)(?<=(?:^|[;&|({!]|(?:^|;)\\s*(?:do|then|else)\\s)\\s*\\w+)`)
/** The closer of a bracket in arithmetic, where `<<` is a shift. */
const SUM = '$)'
/** Closers that are named apart from their mark, since other rules hold inside them. */
const MARK_OF = mapOf({ [SUM]: ')', "$'": "'" })
const SHELL_STRINGS = mapOf({ "'": /'/g, "$'": /\\.|'/g, '"': /\\.|"|\$\(\(?/g })

export const POSIX: Syntax = {
  marks: anyOf(
    /\\.|\$'|\(\(|\$\[|['"(){}\]]/,
    COMMENT,
    HEREDOC,
    keywords('if|fi|for|while|until|select|done|case|esac'),
  ),
  pairs: mapOf({
    ...QUOTES,
    ...closedBy('done', 'for while until select'),
    ...closedBy(')', '( $('),
    "$'": "$'",
    '$[': ']',
    '{': '}',
    if: 'fi',
    case: 'esac',
  }),
  strings: SHELL_STRINGS,
  // Manuals also put `$` before Windows commands, which go on after a backtick or a caret.
  continues: /(?:(?<!\\)(?:\\\\)*\\|(?<!\\)\||&&|\s[`^])$/,
  more: /^(?:(?:heredoc|[db]?quote|pipe|cmdand|cmdor|cmdsubst|for|while|if|then|else|function) ?){0,4}>(?: |$)/,
}

export const FISH: Syntax = {
  ...POSIX,
  marks: anyOf(/\\.|['"(){}]/, COMMENT, /else if/, keywords('if|for|while|switch|function|begin|end')),
  pairs: mapOf({ ...QUOTES, ...BRACKETS, ...closedBy('end', 'if for while switch function begin') }),
  strings: mapOf({ "'": /\\.|'/g, '"': /\\.|"/g }),
}

export const NUSHELL: Syntax = {
  ...POSIX,
  marks: anyOf(/['"(){}[\]]/, COMMENT),
  pairs: mapOf({ ...QUOTES, ...BRACKETS }),
  strings: mapOf({ "'": /'/g, '"': /\\.|"/g }),
}

export const POWERSHELL: Syntax = {
  marks: anyOf(/`.|@['"]$|<#|['"(){}[\]]/, COMMENT),
  pairs: mapOf({ ...QUOTES, ...BRACKETS, '@"': '"@', "@'": "'@", '<#': '#>' }),
  strings: mapOf({ "'": /'/g, '"': /`.|"/g, '"@': /^"@/g, "'@": /^'@/g, '#>': /#>/g }),
  continues: /(?:[`|,]|&&|\s[=+\\^])$/,
  more: /^>>(?: |$)/,
}

export const CMD: Syntax = {
  marks: /^\s*(?:rem\b|::).*|\^.|"[^"]*"?|[()]/gi,
  pairs: mapOf({ '(': ')' }),
  strings: new Map(),
  continues: /(?:(?<!\^)\^|\s[`\\|])$/,
  more: /^(?:More\?|>>)(?: |$)/,
}

/** Near enough for Ruby and Elixir too. Only a string in triple quotes goes on past its line. */
export const PYTHON: Syntax = {
  marks: /#.*|'''|"""|'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|[(){}[\]]/g,
  pairs: mapOf({ ...BRACKETS, "'''": "'''", '"""': '"""' }),
  strings: mapOf({ "'''": /\\.|'''/g, '"""': /\\.|"""/g }),
  continues: /[:\\]$/,
  more: /^\s*\.\.\.(?: |$)/,
}

export const nothingPending = (): Pending => ({ closers: [], heredocs: [], goesOn: false })

export const isUnfinished = ({ closers, heredocs, goesOn }: Pending): boolean =>
  goesOn || closers.length > 0 || heredocs.length > 0

export const isInString = ({ closers }: Pending, { strings }: Syntax): boolean => strings.has(closers.at(-1) ?? '')

/** Adds one line to `pending`. No line is looked at twice, which keeps a long command linear. */
export function readLine(line: string, pending: Pending, syntax: Syntax): void {
  const { closers, heredocs } = pending
  let code = line
  for (let at = 0; ; ) {
    const closer = closers.at(-1)
    const marks = syntax.strings.get(closer ?? '') ?? syntax.marks
    marks.lastIndex = at
    const found = marks.exec(line)
    if (!found) break
    const [mark] = found
    at = marks.lastIndex
    if (closer && mark === (MARK_OF.get(closer) ?? closer)) closers.pop()
    else if (mark === '((' || mark === '$((') closers.push(closer === SUM ? SUM : ')', SUM)
    else if (closer === SUM && mark === '(') closers.push(SUM)
    else if (syntax.pairs.has(mark)) closers.push(syntax.pairs.get(mark) as string)
    else if (mark[0] === '#') code = line.slice(0, found.index)
    else if (/^<<(?!<|.*>>$)/.test(mark)) {
      if (closer === SUM || closer === ']') at = found.index + 2
      else heredocs.push({ delimiter: mark.replace(/^<<-?\s*|['"\\]/g, ''), stripsTabs: mark[2] === '-' })
    }
  }
  code = code.trimEnd()
  // A comment after `|` leaves the pipe open.
  if (code || !line.trim()) pending.goesOn = syntax.continues.test(code)
}
