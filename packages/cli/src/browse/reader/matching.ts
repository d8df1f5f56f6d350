/** Which of the site's names fit what the reader has typed, the best first. */
import type { NamedPage } from '../format.js'

export interface Item {
  name: string
  /** What holds it: a type or a heading, and then the file. */
  within: string
  page: string
  fragment?: string
  /** Among equal matches, the higher comes first. */
  weight: number
  /** In lower case: the name, a file's name without its ending, and all that another word of a query may match. */
  lower: string
  stem?: string
  whole: string
}

/** A name weighs as many as it has uses. A file comes after those that have any. */
const FILE_WEIGHT = 0.5

export function itemsOf(pages: NamedPage[]): Item[] {
  const files: Item[] = []
  const named: Item[] = []
  for (const [page, path, title, names] of pages) {
    const lowerPath = path.toLowerCase()
    const cut = path.lastIndexOf('/') + 1
    const file = { page, weight: FILE_WEIGHT, whole: `${lowerPath} ${title.toLowerCase()}` }
    const lower = lowerPath.slice(lowerPath.lastIndexOf('/') + 1)
    const stem = lower.replace(/\.[^.]*$/, '')
    if (title) files.push({ ...file, name: title, within: path, lower: title.toLowerCase(), stem })
    files.push({ ...file, name: path.slice(cut), within: path.slice(0, cut), lower, stem })
    for (const [name, place, holder, weight] of names) {
      const fragment = typeof place === 'number' ? `L${place}` : encodeURIComponent(place)
      const where = typeof place === 'number' ? `${path}:${place}` : title || path
      const lower = name.toLowerCase()
      const whole = `${lowerPath} ${holder.toLowerCase()}.${lower}`
      named.push({ name, within: holder ? `${holder} · ${where}` : where, page, fragment, weight, lower, whole })
    }
  }
  return files.concat(named)
}

/** How well a name fits, the best first. */
const FIT = { exact: 0, sameLetters: 1, stem: 2, start: 3, wordStart: 4, inside: 5, withPlace: 6, scattered: 7 }

const startsWord = (name: string, at: number): boolean =>
  /[^\p{L}\p{N}]/u.test(name[at - 1] ?? '') || (/\p{Lu}/u.test(name[at] ?? '') && !/\p{Lu}/u.test(name[at - 1] ?? ''))

function hasInOrder(text: string, letters: string): boolean {
  let at = 0
  for (let index = 0; index < letters.length; index++) {
    at = text.indexOf(letters[index] as string, at) + 1
    if (at === 0) return false
  }
  return true
}

function fitter(query: string): (item: Item) => number | undefined {
  const typed = query.toLowerCase()
  const words = typed.split(/\s+/)
  const letters = words.join('')
  const ends = words.map((word) => word.split(/[./]/).findLast(Boolean) ?? word)
  return ({ name, lower, stem, whole, fragment }) => {
    const at = lower.indexOf(typed)
    if (at === 0 && lower.length === typed.length) return name === query ? FIT.exact : FIT.sameLetters
    if (stem === typed) return FIT.stem
    if (at >= 0) return at === 0 ? FIT.start : startsWord(name, at) ? FIT.wordStart : FIT.inside
    // Its file or its type may narrow a name down, but a file's path alone does not find all that it declares.
    const isNamed = !fragment || ends.some((end) => lower.includes(end))
    if (isNamed && words.every((word) => whole.includes(word))) return FIT.withPlace
    return hasInOrder(fragment || !typed.includes('/') ? lower : whole, letters) ? FIT.scattered : undefined
  }
}

interface Match {
  fit: number
  item: Item
}

const byLength = (a: Match, b: Match): number => a.item.lower.length - b.item.lower.length

/** Scattered letters are in most long names, so there the shortest is the likeliest. */
const compare = (a: Match, b: Match): number =>
  a.fit - b.fit || (a.fit === FIT.scattered && byLength(a, b)) || b.item.weight - a.item.weight || byLength(a, b)

/** A document is there under its title and under its file's name, and is listed once. */
function withoutTwins(items: Item[]): Item[] {
  const isTwin = (item: Item, other: Item): boolean => !item.fragment && !other.fragment && item.page === other.page
  return items.filter((item, index) => !items.slice(0, index).some((other) => isTwin(item, other)))
}

/** With nothing typed, the first files. */
export function bestMatches(items: Item[], query: string, most: number): Item[] {
  if (!query) return withoutTwins(items.slice(0, most).filter(({ fragment }) => !fragment))
  // A place as a compiler or a stack trace gives it, such as `src/a.ts:12:5`.
  const [, path, row] = /^(?:\.\/)?(.+?):(\d+)(?::\d+)?$/.exec(query) ?? []
  if (path) {
    const files = items.filter(({ fragment }) => !fragment)
    return bestMatches(files, path, most).map((file) => ({ ...file, name: `${file.name}:${row}`, fragment: `L${row}` }))
  }
  const fitOf = fitter(query)
  const best: Match[] = []
  for (const item of items) {
    const fit = fitOf(item)
    if (fit === undefined) continue
    const match = { fit, item }
    if (best.length === most && compare(match, best.at(-1) as Match) >= 0) continue
    best.splice(best.findLastIndex((other) => compare(other, match) <= 0) + 1, 0, match)
    if (best.length > most) best.pop()
  }
  return withoutTwins(best.map(({ item }) => item))
}
