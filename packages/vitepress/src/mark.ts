/** markdown-it cannot wait for Shiki, so its rules only mark each fence, and the list after it, in the host's HTML. */
import { type HostFence, type ListItem, type PluginSettings, previewFence } from '../../rehype/src/host.js'
import { close, open } from './spans.js'
import type { Env, Markdown, Token } from './vitepress.js'

export interface MarkedFence extends HostFence {
  /** Its info string in the author's file. */
  written: string
  /** It is the open tab of a code group. */
  isActive: boolean
}

/** Quoted text, patterns and values, which may hold brackets, or else a `[label]` or a `:line-numbers`. */
const HOSTS_META =
  /"[^"]*"|'[^']*'|(?<=[\s=])\/(?:\\.|[^\s/])+\/(?!\S)|(?<==)[^\s"']+|(\[.*\])|:(no-)?(line-numbers)(?:=(\d+))?/g

/** A label is for the tabs of a code group, or for a plugin that draws titles. */
export function ownInfo(written: string): string {
  let numbers = ''
  const rest = written.replace(HOSTS_META, (all, label, off, hasNumbers, start) => {
    if (hasNumbers) numbers = ` showLineNumbers${off ? '=false' : start ? `{${start}}` : ''}`
    return label || hasNumbers ? '' : all
  })
  return (rest + numbers).trim()
}

const PLAIN =
  /^(?:inline|text\w*|emoji|image|hr|code_inline|(?:soft|hard)break|(?:paragraph|strong|em|s|link|blockquote|(?:bullet|ordered)_list|list_item|t(?:able|head|body|[rhd]))_(?:open|close))$/

function describe(tokens: Token[], number: number): ListItem {
  const all = tokens.flatMap((token) => [token, ...(token.children ?? [])])
  const words = all.map(({ type, content }) =>
    /^(?:text|code_inline|emoji|fence)/.test(type) ? content : /^paragraph_close|break$/.test(type) ? ' ' : '',
  )
  return {
    number,
    text: words.join('').trim(),
    isPlain: all.every(({ type, attrs }) => PLAIN.test(type) && !attrs?.some(([name]) => name === 'class')),
  }
}

/** Reads the ordered list at `index`, and notes in `comments` what goes beside its tokens. */
function markList(
  tokens: Token[],
  index: number,
  id: number,
  comments: WeakMap<Token, string>,
): ListItem[] | undefined {
  const list = tokens[index]
  if (list?.type !== 'ordered_list_open') return undefined
  const start = Number(list.attrs?.find(([name]) => name === 'start')?.[1] ?? 1)
  const closing = (at: number): number =>
    tokens.findIndex(({ level }, other) => other > at && level === tokens[at]?.level)
  const items: ListItem[] = []
  const end = closing(index)
  for (let first = index + 1, last = first; first < end; first = last + 1) {
    last = closing(first)
    comments.set(tokens[first] as Token, open('item', `${id}.${items.length}`))
    comments.set(tokens[last] as Token, close('item', `${id}.${items.length}`))
    items.push(describe(tokens.slice(first + 1, last), start + items.length))
  }
  comments.set(list, open('list', id)).set(tokens[end] as Token, close('list', id))
  return items
}

/** `willFill` says whether the HTML of this render comes back to us. */
export function markFences(md: Markdown, settings: PluginSettings, willFill: (env: Env) => boolean): void {
  const { rules } = md.renderer
  const infos = new WeakMap<Token, string>()
  const comments = new WeakMap<Token, string>()
  let count = 0

  // Later rules take braces and brackets out of an info string.
  md.core.ruler.after('block', 'codenotes', ({ tokens }) => {
    for (const token of tokens) if (token.type === 'fence') infos.set(token, token.info)
  })

  for (const type of ['ordered_list_open', 'list_item_open', 'list_item_close', 'ordered_list_close']) {
    const render = rules[type] ?? md.renderer.renderToken.bind(md.renderer)
    const comesFirst = type === 'ordered_list_open' || type === 'list_item_close'
    rules[type] = (tokens, index, ...rest) => {
      const [html, comment] = [render(tokens, index, ...rest), comments.get(tokens[index] as Token) ?? '']
      return comesFirst ? comment + html : html + comment
    }
  }

  const render = rules.fence
  rules.fence = (tokens, index, options, env, renderer) => {
    const token = tokens[index] as Token
    const written = (infos.get(token) ?? token.info).trim()
    const info = ownInfo(written)
    const { lang, hasServer, needsUs } = previewFence(info, token.content, settings)
    const isLive = lang.endsWith('-vue')
    if (isLive || !willFill(env)) {
      const html = render(tokens, index, options, env, renderer)
      const cause = isLive ? `Vue fills in a \`${lang}\` block` : 'this Markdown is rendered outside a page'
      if (needsUs)
        console.warn(`${env?.path ?? 'rehype-codenotes'}: A block's notes or file are not taken, since ${cause}.`)
      return html
    }

    const mayStay = (settings.onlyAnnotated || settings.excludeLangs.includes(lang.toLowerCase())) && !hasServer
    let isCode = false
    const highlight = (code: string, ...rest: string[]): string => {
      isCode = true
      return (
        (mayStay && options.highlight?.(code, ...rest)) || `<pre v-pre><code>${md.utils.escapeHtml(code)}</code></pre>`
      )
    }
    // The host's rule loads a `<<<`. Another plugin's may draw a diagram, and never ask for colours.
    const html = render(tokens, index, { ...options, highlight }, env, renderer)
    if (!isCode) return html
    const id = ++count
    const fence: MarkedFence = {
      info,
      written,
      source: token.content,
      path: token.src?.[0] ?? token.meta?.src,
      list: markList(tokens, index + 1, id, comments),
      isActive: /^<div class="[^"]* active[ "]/.test(html),
    }
    return open('fence', id, fence) + html + close('fence', id)
  }
}
