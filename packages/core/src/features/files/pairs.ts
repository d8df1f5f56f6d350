/** Pairs the marks of regions. What finds no partner is no mark, and stays in the code. */
import type { RegionMark } from './marks.js'

export interface Region {
  opening: RegionMark
  /** None for mdBook's `ANCHOR: name`, which may run to the end of the file. */
  closing?: RegionMark
}

export interface Pairing {
  /** In the order of their starts. */
  regions: Region[]
  /** Of the lines that are marks. */
  rows: Set<number>
  unclosed: RegionMark[]
}

/** A comment such as `# region must be set` reads like a mark. */
const mayBeProse = ({ form, opens, name }: RegionMark): boolean => form === 'word' && opens && /\s/.test(name)
const isRegionWord = ({ form }: RegionMark): boolean => form === 'hash' || form === 'word'
/** mdBook passes over the end of another anchor, and so must we for its listings to stay the same. */
const closesOnlyItsOwn = ({ form, name }: RegionMark): boolean => form === 'angle' || (form === 'anchor' && name !== '')
/** No file nests this deep, and it keeps the search for a partner short. */
const DEEPEST = 200

function pair(marks: RegionMark[]): Pairing {
  const lastEnds = new Map(marks.filter(({ opens, name }) => !opens && name).map(({ name, row }) => [name, row]))
  const regions: Region[] = []
  const rows = new Set<number>()
  const open: RegionMark[] = []
  for (const mark of marks) {
    const from = Math.max(0, open.length - DEEPEST)
    const near = open.slice(from)
    const named = mark.name ? near.findLastIndex(({ name }) => name === mark.name) : -1
    if (mark.opens) {
      // For mdBook, an anchor that is open stays so.
      if (mark.form === 'anchor' && near[named]?.form === 'anchor') rows.add(mark.row)
      else open.push(mark)
      continue
    }
    // An end that names no open region closes the innermost, unless that has an end of its own to come.
    const isFree = (other: RegionMark): boolean => !mark.name || (lastEnds.get(other.name) ?? 0) < mark.row
    const index = [
      named,
      near.findLastIndex((other) => isFree(other) && other.form === mark.form && !closesOnlyItsOwn(mark)),
      near.findLastIndex(
        (other) => isFree(other) && isRegionWord(mark) && (isRegionWord(other) || other.form === 'anchor'),
      ),
    ].find((found) => found >= 0)
    const [opening] = index === undefined ? [] : open.splice(from + index, 1)
    if (!opening) continue
    regions.push({ opening, closing: mark })
    rows.add(opening.row).add(mark.row)
  }
  const isEndless = ({ form, name }: RegionMark): boolean => form === 'anchor' && /^[\w-]+$/.test(name)
  for (const opening of open.filter(isEndless)) {
    regions.push({ opening })
    rows.add(opening.row)
  }
  regions.sort((a, b) => a.opening.row - b.opening.row)
  return { regions, rows, unclosed: open.filter((mark) => !isEndless(mark)) }
}

/** Prose must not take a real mark's end. So of the readings, the first that leaves the fewest of those open wins. */
export function pairMarks(marks: RegionMark[], asked: string[]): Pairing {
  const isDoubtful = (mark: RegionMark): boolean => mayBeProse(mark) && !asked.includes(mark.name)
  const readsAsProse = (mark: RegionMark): boolean => isDoubtful(mark) && /^\p{Ll}/u.test(mark.name)
  const readings = [marks, marks.filter((mark) => !readsAsProse(mark)), marks.filter((mark) => !isDoubtful(mark))].map(
    (some) => {
      const pairing = pair(some)
      const spare = some.filter(({ opens, row }) => !opens && !pairing.rows.has(row))
      return { pairing, faults: spare.length + pairing.unclosed.filter((mark) => !readsAsProse(mark)).length }
    },
  )
  const { pairing } = readings.reduce((best, reading) => (reading.faults < best.faults ? reading : best))
  // Where two such lines could have had one end, either may be the prose. So all three stay.
  const firstSpare = pairing.unclosed.find(isDoubtful)?.row ?? Number.POSITIVE_INFINITY
  for (const { opening, closing } of pairing.regions) {
    if (!closing || !readsAsProse(opening) || opening.row < firstSpare || closing.name === opening.name) continue
    pairing.rows.delete(opening.row)
    pairing.rows.delete(closing.row)
  }
  return pairing
}
