/** The page around a rendered source or document. */
import type { Element, RootContent } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { element, text } from '../../util/src/hast.js'

const PAGE_STYLE = `:root{color-scheme:light dark}
body{max-width:52rem;margin:0 auto;padding:2rem 1rem 4rem;background:light-dark(#fbfcfd,#0a0d12);color:light-dark(#1c2128,#e6edf3);font:1rem/1.6 system-ui,sans-serif;overflow-wrap:break-word}
h1,h2,h3{line-height:1.25}h2{margin-top:2em}a{color:light-dark(#0b62d6,#6cb0ff)}img{max-width:100%}
code{font:.9em ui-monospace,"JetBrains Mono",Menlo,Consolas,monospace}pre{overflow:auto}
main>table{display:block;padding-right:1px;overflow:auto;border-collapse:collapse}th,td{padding:.35em .7em;border:1px solid light-dark(#d5dae1,#333c48);text-align:start}
[data-alert]{--tint:light-dark(#0b62d6,#6cb0ff);margin:1em 0;padding:0 1em;border-inline-start:4px solid var(--tint)}[data-alert]>:first-child{margin-bottom:-.7em;color:var(--tint)}
[data-alert=tip]{--tint:light-dark(#176f31,#56d364)}[data-alert=important]{--tint:light-dark(#7340d1,#bc8cff)}[data-alert=warning]{--tint:light-dark(#855900,#e3b341)}[data-alert=caution]{--tint:light-dark(#c21f2b,#ff8f87)}
.codenotes-page-title{position:absolute;margin:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}`

export interface Page {
  title: string
  lang?: string
  /** The content has its own top heading. */
  hasHeading?: boolean
  content: RootContent[]
  /** What stands around `<main>`. */
  before?: Element[]
  after?: Element[]
}

export function toPage(
  { title, lang = 'en', hasHeading, content, before = [], after = [] }: Page,
  assets: Element[],
): string {
  const head = [
    element('meta', { charSet: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, [text(title)]),
    element('style', {}, [text(PAGE_STYLE)]),
    ...assets,
  ]
  // For screen readers, which find their way by headings.
  const heading = hasHeading ? [] : [element('h1', { className: ['codenotes-page-title'] }, [text(title)])]
  const main = element('main', {}, [...heading, ...(content as Element[])])
  const lines = (nodes: Element[]): Element['children'] => [...nodes.flatMap((node) => [text('\n'), node]), text('\n')]
  return `<!doctype html>\n${toHtml(element('html', { lang }, lines([element('head', {}, lines(head)), element('body', {}, lines([...before, main, ...after]))])))}\n`
}
