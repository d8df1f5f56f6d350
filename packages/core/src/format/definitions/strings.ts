/** String literals in definitions. */

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '' }
/** `\u{1F600}`, `\u00e9`, `\U0001F600`, `\x41`, or a backslash and any one character. */
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})|x([\da-fA-F]{2})|([\s\S]))/g

/** An escape that no language knows keeps its backslash, as in Python: `\d`, `C:\users`. */
export function resolveEscapes(text: string): string {
  return text.replace(ESCAPE, (all, braced?: string, short?: string, long?: string, byte?: string, char?: string) => {
    if (char !== undefined) return ESCAPES[char] ?? ('\\\'"`/$“”‘’'.includes(char) ? char : all)
    const point = Number.parseInt((braced ?? short ?? long ?? byte) as string, 16)
    return point <= 0x10ffff ? String.fromCodePoint(point) : all
  })
}

/** Each line break, with the space around it, becomes one space. An escaped one is left for `resolveEscapes`. */
export function fold(text: string): string {
  return text.replace(/\\[\s\S]|\s+/g, (run) => (run[0] !== '\\' && run.includes('\n') ? ' ' : run))
}

/** Takes off the indentation that the lines share, and the blank lines that hold only the quotes. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.split('\n')
  if (rest.length === 0) return text
  if (!rest.at(-1)?.trim()) rest.pop()
  const shared = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
  return [...(first.trim() ? [first] : []), ...rest.map((line) => line.slice(shared))].join('\n')
}
