/** Ways through a site's tree of files. */
import { type Entry, isFolder } from './site.js'

/** From the top down to `entry`. */
export const wayTo = (entry: Entry): Entry[] => [...(entry.parent ? wayTo(entry.parent) : []), entry]

/** As a reader knows it, from the top. */
export const pathOf = (entry: Entry): string =>
  wayTo(entry)
    .slice(1)
    .map(({ name }) => name)
    .join('/')

export const inTreeOrder = (entry: Entry): Entry[] => [
  entry,
  ...(isFolder(entry) ? entry.entries.flatMap(inTreeOrder) : []),
]
