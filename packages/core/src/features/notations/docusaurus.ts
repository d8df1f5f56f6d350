/** Docusaurus's `highlight-next-line`, and `highlight-start` to `highlight-end`. */
import { type Mistake, warning } from '../../base/mistakes.js'
import { hideDirectives, isShown, type Line, type Listing, placeOn } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isComment, isNestedFence, isQuoted } from '../../scan/scopes.js'

/** The comment forms that Docusaurus knows. It reads them in any language, plain text too. */
const MAGIC =
  /^\s*(?:\/\/|\{?\s*\/\*+|#|<!--|--|;;|%|'|REM|!|\(\*)\s*highlight-(next-line|start|end)\s*(?:\*\/\s*\}?|-->|\*\))?\s*$/i

const ONLY_SHIKIS = /^\W+\[!code [^\]]+\]\W*$/

function kindOf({ text, scanned }: Line): string | undefined {
  const at = text.length < 200 ? text.indexOf('highlight-') : -1
  if (at < 0) return undefined
  const { scope } = spanAt(scanned, at)
  return isNestedFence(scope) || (isQuoted(scope) && !isComment(scope)) ? undefined : MAGIC.exec(text)?.[1]
}

export function readMagicComments(listing: Listing, mistakes: Mistake[]): void {
  const directives = new Set<Line>()
  const warn = (line: Line, reason: string): void => {
    if (isShown(line))
      mistakes.push(warning('unpaired-notation', placeOn(line), `This \`highlight-${reason}, so it stays.`))
  }
  let marksNext = false
  /** A `highlight-start`, and the lines after it. */
  let run: Line[] | undefined
  // A pair may reach past the part of a file that is shown.
  for (const line of listing.lines) {
    const kind = kindOf(line)
    if (kind === 'next-line') {
      directives.add(line)
      marksNext = true
    } else if (kind === 'start' && !run) run = [line]
    else if (kind === 'end' && run) {
      directives.add(run[0] as Line).add(line)
      for (const between of run) between.isHighlighted = true
      run = undefined
    } else if (kind) warn(line, run ? 'start` follows another that is still open' : 'end` has no start above it')
    else {
      if (marksNext) line.isHighlighted = true
      // Such a line goes later, and the next takes its place.
      marksNext &&= ONLY_SHIKIS.test(line.text)
      run?.push(line)
    }
  }
  if (run) warn(run[0] as Line, 'start` has no end below it')
  hideDirectives(listing, directives)
}
