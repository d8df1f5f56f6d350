/** Addresses in Markdown. */
import { dirname, extname, resolve } from 'node:path'
import { isMarkdown } from './browse/site.js'

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** A link to a Markdown file among the `inputs`, which are absolute, leads to its page. */
export function linkToPage(href: string, input: string, inputs: Set<string>): string {
  const [, path = '', rest = ''] = /^([^:?#]+)([?#].*)?$/.exec(href) ?? []
  const isBuilt = isMarkdown(path) && inputs.has(resolve(dirname(input), unescaped(path)))
  return isBuilt ? `${path.slice(0, -extname(path).length)}.html${rest}` : href
}
