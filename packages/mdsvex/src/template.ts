/**
 * Turns our HTML into Svelte's markup. All that can goes into `{@html}`, where Svelte neither trims space nor looks for
 * expressions, and has nothing to compile. That takes whole elements, so those around a list's item stay tags.
 */
type Part = string | number

/** In our HTML, every `<` opens a tag and the next `>` ends it. */
const TAG = /(<[^>]*>)/

export const verbatim = (html: string): string => `{@html ${JSON.stringify(html)}}`

/** Svelte warns of a `tabindex` on a note. `svelte-ignore` would also hide the warnings about what the author put in it. */
const quiet = (tag: string): string => tag.replace(/ tabindex="(-?\d+)"/, ' {...{ tabindex: $1 }}')

/** The indexes of the start and end tags that have an item between them. */
function tagsAroundItems(tokens: Part[]): Set<number> {
  const around = new Set<number>()
  const starts = new Map<string, number[]>()
  let lastItem = -1
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'number') {
      lastItem = index
      continue
    }
    const [, isEnd, name] = /^<(\/?)([^\s>]+)/.exec(token) ?? []
    if (!name) continue
    const open = starts.get(name) ?? []
    starts.set(name, open)
    if (!isEnd) open.push(index)
    const start = isEnd ? open.pop() : undefined
    if (start !== undefined && start < lastItem) around.add(start).add(index)
  }
  return around
}

/** Markup, and between it the index of each item. */
export function toTemplate(parts: Part[]): Part[] {
  const tokens = parts.flatMap((part): Part[] => (typeof part === 'number' ? [part] : part.split(TAG)))
  const around = tagsAroundItems(tokens)
  const result: Part[] = []
  let template = ''
  let html = ''
  const endHtml = (): string => {
    const ended = html && verbatim(html)
    html = ''
    return ended
  }
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'number') {
      result.push(template + endHtml(), token)
      template = ''
    } else if (around.has(index)) template += endHtml() + quiet(token)
    else html += token
  }
  return [...result, template + endHtml()].filter((part) => part !== '')
}
