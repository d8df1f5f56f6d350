/** Addresses in Markdown. */
import { dirname, extname, resolve } from 'node:path'
import type { Element } from 'hast'
import { unescaped } from './browse/format.js'
import { isMarkdown } from './browse/site.js'

export interface Link {
  href: string
  /** It is that of a picture or a film in the page, and no place to go to. */
  isShown: boolean
  /** Where it was written. Unknown for one in a note. */
  place?: { line: number; column: number }
}

/** Says where a link should point instead. */
export type Relink = (href: string, about: Omit<Link, 'href'>) => string

const ATTRIBUTES: Record<string, string[]> = {
  a: ['href'],
  img: ['src', 'srcSet'],
  source: ['src', 'srcSet'],
  video: ['src', 'poster'],
  audio: ['src'],
}
/** An address in a `srcset`. It may hold commas, but does not end with one. */
const CANDIDATE = /(?<=^\s*|,\s+|\s[\d.]+[wx],)\S*[^\s,]/g

/** Nothing for an address with a scheme or a host. `query` and `hash` keep their signs. */
export function partsOf(href: string): { path: string; query: string; hash: string } | undefined {
  const [, path, query = '', hash = ''] = /^(?![a-z][\w+.-]*:|\/\/)([^?#]*)(\?[^#]*)?(#.*)?$/is.exec(href.trim()) ?? []
  return path === undefined ? undefined : { path, query, hash }
}

export function replaceLinks(elements: Element[], relink: Relink): void {
  for (const { tagName, properties, position } of elements) {
    for (const name of Object.hasOwn(ATTRIBUTES, tagName) ? (ATTRIBUTES[tagName] as string[]) : []) {
      const value = properties[name]
      if (typeof value !== 'string') continue
      const replace = (href: string): string => relink(href, { isShown: tagName !== 'a', place: position?.start })
      properties[name] = name === 'srcSet' ? value.replace(CANDIDATE, replace) : replace(value)
    }
  }
}

export function linksIn(elements: Element[]): Link[] {
  const links: Link[] = []
  replaceLinks(elements, (href, about) => {
    links.push({ href, ...about })
    return href
  })
  return links
}

/** A link to a Markdown file among the `inputs`, which are absolute, leads to its page. */
export function linkToPage(href: string, input: string, inputs: Set<string>): string {
  const { path = '', query, hash } = partsOf(href) ?? {}
  const isBuilt = isMarkdown(path) && inputs.has(resolve(dirname(input), unescaped(path)))
  return isBuilt ? `${path.slice(0, -extname(path).length)}.html${query}${hash}` : href
}
