/** A site from before there was a record. Each of its pages names its source, in the path above the content. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { entriesIn, statOf } from '../../../toolchains/src/project/files.js'
import { readText } from '../../../util/src/platform.js'
import { isPicture } from '../browse/site.js'
import { digestOf, type Written } from './record.js'

const STYLESHEET = 'codenotes-browse.css'
const PATH =
  /codenotes-browse\.js" defer><\/script>\n<\/head>\n<body>\n<header class="browse-header"><nav aria-label="Path">(.*?)<\/nav>/

/** The site's name, and then the way to the source. Nothing for a page that is not wholly ours. */
function pathIn(page: string): string[] {
  const isWhole = page.startsWith('<!doctype html>\n<html lang=') && page.endsWith('</nav>\n</body>\n</html>\n')
  const links = (isWhole && PATH.exec(page)?.[1]) || ''
  return [...links.matchAll(/>([^<]*)<\/a>/g)].map(([, name = '']) =>
    name.replace(/&#x(3C|26);/g, (_, code) => (code === '26' ? '&' : '<')),
  )
}

function filesIn(folder: string, prefix = ''): string[] {
  return entriesIn(join(folder, prefix)).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return []
    return entry.isDirectory() ? filesIn(folder, `${prefix}${entry.name}/`) : entry.isFile() ? prefix + entry.name : []
  })
}

/** The pages and copies in `folder` that are sure to be ours, from a site of this name and top. `sources` are absolute. */
export function findUnrecorded(folder: string, top: { name: string; path: string }): Written[] {
  if (!statOf(join(folder, STYLESHEET))) return []
  return filesIn(folder).flatMap((name) => {
    const path = join(folder, name)
    if (isPicture(name)) {
      // It is a copy only if it has its source's bytes.
      const source = join(top.path, name)
      try {
        return statOf(source)?.ino === statOf(path)?.ino
          ? []
          : { name, digest: digestOf(name, readFileSync(source)), sources: [source] }
      } catch {
        return []
      }
    }
    const page = name.endsWith('.html') ? readText(path) : ''
    const [site, ...steps] = pathIn(page)
    // Someone else's copy of a page lies elsewhere, or has another name.
    const source = steps.join('/')
    const stems = [source, source.replace(/\.[^./]+$/, ''), `${source}/index`, source.replace(/[^/]*$/, 'index')]
    const isInPlace = stems.some((stem) => name.startsWith(stem) && /^_*\.html$/.test(name.slice(stem.length)))
    return site === top.name && isInPlace
      ? { name, digest: digestOf(name, page), sources: [join(top.path, source)] }
      : []
  })
}
