/** Finds the line that a command's output names. */
import type { Position } from '../lsp/types.js'

/** What programs call their standard input. */
const STDIN = String.raw`<?(?:stdin|standard input)>?|\(stdin\)|\[stdin\]|(?<![^\s"])-`
/** Beside the name of another file, a bare number is likely that file's. */
const BARE_LINE = /(?<!\.\w+['"]?[:,]? (?:on )?)\bline (\d+)/i

/** Reads `a.rb:2:5`, `a.pl line 2`, `"a.py", line 2`, `a.php on line 2` and `a.cs(2,5)`, or else a bare `line 2`. */
export function placeIn(output: string, name: string | undefined, lineCount: number): Position | undefined {
  const file = name ? `(?<![\\w-])${name.replace(/[^\w]/g, '\\$&')}` : STDIN
  const named = new RegExp(String.raw`(?:${file})['"]?(?:[:(]|[:,]? (?:[a-z]+ )?line:? )(\d+)(?:[:,](\d+))?`, 'i')
  const matches = output.split('\n').flatMap((text) => (named.test(text) ? [named.exec(text)] : []))
  // Warnings may come first.
  const match = matches.find((each) => !/\b(?:warning|note|info)\b:/i.test(each?.input ?? '')) ?? matches[0]
  const [, line, column = 1] = match ?? BARE_LINE.exec(output) ?? []
  if (!line || Number(line) < 1) return undefined
  return { line: Math.min(Number(line), lineCount) - 1, character: Math.max(0, Number(column) - 1) }
}
