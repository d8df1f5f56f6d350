/** Finds a component's scripts, and cuts its lines by offsets into their joined text. */
import { spaces } from '../typescript/statements.js'

export type ScriptKind = 'module' | 'instance'

export interface Script {
  kind: ScriptKind
  /** The opening tag, which ends where the code starts. */
  tag: string
  start: number
  end: number
}

/** A script in a comment or in the page's head is not the component's, so those are matched only to be passed over. */
const SCRIPT =
  /<!--[\s\S]*?-->|<svelte:head>[\s\S]*?<\/svelte:head>|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([\s\S]*?)<\/script\s*>/g
const STYLE = /(<style(?:\s[^>]*)?>)([\s\S]*?)<\/style\s*>/g
const SCRIPT_OR_STYLE = new RegExp(`${SCRIPT.source}|${STYLE.source}`, 'g')
const MODULE = /\s(?:module|context=["']?module["']?)[\s>]/

export function scriptsIn(text: string): Script[] {
  return [...text.matchAll(SCRIPT)].flatMap(({ 1: tag, 2: code = '', index }) => {
    if (!tag) return []
    const start = index + tag.length
    return { kind: MODULE.test(tag) ? 'module' : 'instance', tag, start, end: start + code.length }
  })
}

const langAttributeOf = (tag: string): string => /\s(?:lang|type)=["']?([\w/]+)/.exec(tag)?.[1] ?? 'js'

/** Empties the styles, and the scripts that are in none of `languages`. All else keeps its line and column. */
export function markupOf(text: string, languages: string[] = []): string {
  // Svelte's parser is slow on long runs of spaces.
  const empty = (all: string, tag?: string, code = ''): string =>
    tag ? tag + spaces(code).replace(/ +(\n|$)/g, (run, end) => end || run) + all.slice(tag.length + code.length) : all
  const script = (all: string, tag?: string, code?: string): string =>
    tag && languages.includes(langAttributeOf(tag))
      ? // The parser knows TypeScript only as `ts`.
        tag.replace(/(["']?)typescript\1/, (name) => '"ts"'.padEnd(name.length)) + all.slice(tag.length)
      : empty(all, tag, code)
  // In one pass, so that a style's tag inside a script is not taken for one.
  return text.replace(SCRIPT_OR_STYLE, (all, tag, code, styleTag, css) =>
    styleTag ? empty(all, styleTag, css) : script(all, tag, code),
  )
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length - 1
