/** On an ASCII line these classes equal short ranges, which compile many times faster. */
const RANGES: Record<string, string> = { alnum: '0-9A-Za-z', alpha: 'A-Za-z', lower: 'a-z', upper: 'A-Z' }

/** A pattern that matches on ASCII text just as `source` does. */
export function forAscii(source: string): string {
  if (!source.includes('[:')) return source
  let depth = 0
  return source.replace(/\\.|\[:\^?([a-z]+):\]|\[\^?\]?|\]/g, (part, name: string | undefined, at: number) => {
    if (!name) depth = part[0] === '[' ? depth + 1 : part === ']' ? Math.max(0, depth - 1) : depth
    // Beside a `-`, a range would be read differently.
    const fits = name && depth > 0 && part[2] !== '^' && source[at - 1] !== '-' && source[at + part.length] !== '-'
    return (fits && RANGES[name]) || part
  })
}
