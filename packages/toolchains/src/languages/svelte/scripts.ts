/** Finds a component's scripts, and cuts its lines by offsets into their joined text. */
import type { CodeLine } from '../code.js'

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
const STYLE = /<!--[\s\S]*?-->|(<style(?:\s[^>]*)?>)([\s\S]*?)<\/style\s*>/g
const MODULE = /\s(?:module|context=["']?module["']?)[\s>]/

export const textOf = (lines: CodeLine[]): string => lines.map(({ text }) => text).join('\n')
export const spaces = (text: string): string => text.replace(/[^\n]/g, ' ')

export function scriptsIn(text: string): Script[] {
  return [...text.matchAll(SCRIPT)].flatMap(({ 1: tag, 2: code = '', index }) => {
    if (!tag) return []
    const start = index + tag.length
    return { kind: MODULE.test(tag) ? 'module' : 'instance', tag, start, end: start + code.length }
  })
}

/** Empties the styles, and the scripts whose tag `keeps` does not match. All else keeps its line and column. */
export function markupOf(text: string, keeps?: RegExp): string {
  // Svelte's parser is slow on long runs of spaces.
  const empty = (all: string, tag?: string, code = ''): string =>
    tag && !keeps?.test(tag)
      ? tag + spaces(code).replace(/ +(\n|$)/g, (run, end) => end || run) + all.slice(tag.length + code.length)
      : all
  return text.replace(SCRIPT, empty).replace(STYLE, empty)
}

/** `text` has as many lines as `lines`. */
export function withText(lines: CodeLine[], text: string): CodeLine[] {
  const texts = text.split('\n')
  return lines.map((line, index) => (texts[index] === line.text ? line : { ...line, text: texts[index] ?? '' }))
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length - 1
