/** Segmenting takes quadratic time in V8, so it is fed this much at once. */
const WINDOW = 256

/** Common characters that join no neighbour. Text with no others is spared the segmenter, which is slow to load and to run. */
const LONERS =
  /^(?:[\t -\u02ff\u0370-\u0482\u3041-\u3096\u30a1-\u30fc\uac00-\ud7a3\p{P}\p{Sm}\p{Unified_Ideograph}]|(?!\p{RI})\p{So})*$/u

let segmenter: Intl.Segmenter | undefined

/** The offsets in `text` at which a character attaches to the one before it, so that no token may end there. */
export function insideGraphemes(text: string): Set<number> {
  const inside = new Set<number>()
  // Below U+0300 every character stands alone, but a neighbour may attach to it.
  for (const run of text.matchAll(/[ -\u02ff]?(?:[^\t -\u02ff]+[ -\u02ff]?)+/g)) {
    if (LONERS.test(run[0])) continue
    segmenter ??= new Intl.Segmenter('en')
    const end = run.index + run[0].length
    for (let from = run.index; from < end; ) {
      const cutsPair = /[\ud800-\udbff]/.test(text[from + WINDOW - 1] ?? '')
      const to = Math.min(end, from + WINDOW + Number(cutsPair))
      let last = 0
      for (const { index, segment } of segmenter.segment(text.slice(from, to))) {
        for (let unit = 1; unit < segment.length; unit++) inside.add(from + index + unit)
        last = index
      }
      // The window's last grapheme may go on, so the next window begins with it.
      from = to === end ? end : last > 0 ? from + last : to - (/[\udc00-\udfff]/.test(text[to - 1] as string) ? 2 : 1)
    }
  }
  return inside
}
