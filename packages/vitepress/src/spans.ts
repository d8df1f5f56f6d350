/** Pairs of comments in a page's HTML, around what may be replaced later. */
export type Kind = 'fence' | 'list' | 'item'

const SPAN = /<!--codenotes (fence|list) (\d+)(?: [\w-]+)?-->(.*?)<!--\/codenotes \1 \2-->/gs

/** The data travels in the HTML, so it lasts as long as any copy that the host keeps. */
export function open(kind: Kind, id: number | string, data?: object): string {
  return `<!--codenotes ${kind} ${id}${data ? ` ${Buffer.from(JSON.stringify(data)).toString('hex')}` : ''}-->`
}

export const close = (kind: Kind, id: number | string): string => `<!--/codenotes ${kind} ${id}-->`

/** The data of each fence, in order. */
export function dataIn<T>(html: string): (T & { id: string })[] {
  return [...html.matchAll(/<!--codenotes fence (\d+) (\w+)-->/g)].map(([, id, data = '']) => ({
    id,
    ...JSON.parse(Buffer.from(data, 'hex').toString()),
  }))
}

export function itemIn(html: string, id: string): string {
  return html.slice(html.indexOf(open('item', id)), html.indexOf(close('item', id)))
}

/** What `replace` gives nothing for stays, less its comments. */
export function replaceSpans(html: string, replace: (kind: Kind, id: string) => string | undefined): string {
  return html
    .replace(SPAN, (_, kind: Kind, id: string, inside: string) => replace(kind, id) ?? replaceSpans(inside, replace))
    .replace(/<!--\/?codenotes item [\d.]+-->/g, '')
}
