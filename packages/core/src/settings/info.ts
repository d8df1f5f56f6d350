/** A fence's info string: its language and its meta, as the many Markdown tools spell them. */
import { type LanguageNames, resolveLanguage } from './languages.js'
import { lastItem, type Meta, parseMeta, readRows } from './meta.js'

export interface Info {
  lang: string | undefined
  meta: Meta
}

/** Pandoc, MkDocs, R Markdown and MyST: `{.python}`, `{ .yaml .annotate }`, `{r echo=FALSE}`, `{r, label}`. */
const IN_BRACES = /^\{\s*(?<inside>[.#a-z][^}]*)\}(?<rest>.*)$/is
/** A word up to a brace, a bracket or a space, and what follows: `js{2}`, `js[app.js]`. */
const FIRST_WORD = /^(?<word>[^\s{[]*)(?<rest>.*)$/s
/** A name, and what some tool has attached to it: `rust,ignore`, `js:app.js`, `js/0,2`. */
const SUFFIXED = /^\.?(?<name>[^,:/]+)(?:(?<mark>[,:/])(?<suffix>.*))?$/s

/** Eleventy's `0,2`, which counts from 0. After further slashes come the added rows, and then the removed. */
function readSlashed(suffix: string, meta: Meta): void {
  const [first = [], second] = suffix.split('/').map((rows) => readRows(rows, 1))
  if (second) {
    meta.added.push(...first)
    meta.removed.push(...second)
  } else meta.highlights.push(...first)
}

/** VitePress's and Gatsby's `line-numbers=5` and `title=app.js`, or else a bare title. */
function afterColon(suffix: string): string {
  return suffix
    .split(/:(?=(?:no-)?line-numbers|title=)/)
    .map((part) => {
      const [, off, start] = /^(no-)?line-numbers(?:=(\d+))?$/.exec(part) ?? []
      if (/^(?:no-)?line-numbers\b/.test(part))
        return off ? 'showLineNumbers=false' : `showLineNumbers${start ? `{${start}}` : ''}`
      return /^title=["']/.test(part) ? part : `title=${JSON.stringify(part.replace(/^title=/, ''))}`
    })
    .join(' ')
}

function readBraced(inside: string, rest: string, names: LanguageNames): Info {
  const words = inside.split(/[\s,]+/)
  const classes = words.filter((word, index) => word.startsWith('.') || (index === 0 && !/[=#]/.test(word)))
  const candidates = classes.map((word) => word.replace(/^\./, ''))
  const lang = candidates.find((name) => resolveLanguage(name, names)) ?? candidates[0]
  const meta = parseMeta(`${inside} ${rest}`.trim())
  meta.id ??= words.find((word) => word.startsWith('#'))?.slice(1) || undefined
  if (words.includes('.numberLines')) meta.firstLine ??= 1
  return { lang, meta }
}

function readSpellings(info: string, names: LanguageNames, hasLanguage: boolean): Info {
  const text = info.trim()
  const { inside, rest: afterBraces = '' } = IN_BRACES.exec(text)?.groups ?? {}
  if (inside && hasLanguage) return readBraced(inside, afterBraces, names)
  const { word = '', rest = '' } = FIRST_WORD.exec(text)?.groups ?? {}
  if (!hasLanguage || !word || /^[\w-]+=/.test(word)) return { lang: undefined, meta: parseMeta(text) }
  // A name that is a language as it stands keeps that meaning.
  if (resolveLanguage(word, names)) return { lang: word, meta: parseMeta(rest.trim()) }

  const { name = word, mark, suffix = '' } = SUFFIXED.exec(word)?.groups ?? {}
  // A quoted title may run on past a space.
  const isQuoted = mark === ':' && /^title=["']/.test(suffix)
  const attached = mark === ':' && suffix ? afterColon(suffix) : mark === ',' ? suffix.replaceAll(',', ' ') : ''
  const meta = parseMeta((isQuoted ? attached + rest : `${attached} ${rest.trim()}`).trim())
  if (mark === '/' && !/^[\d,/-]*$/.test(suffix)) return { lang: word, meta }
  if (mark === '/') readSlashed(suffix, meta)
  const diffed = /^diff-(.+)/i.exec(name)?.[1]
  meta.isDiff = diffed !== undefined && !resolveLanguage(name, names)
  return { lang: meta.isDiff ? diffed : name, meta }
}

/** Expressive Code writes `diff-js` as `diff lang="js"`, or as `js useDiffSyntax`. */
function withDiff({ lang, meta }: Info): Info {
  const diffed = lang?.toLowerCase() === 'diff' ? lastItem(meta, 'lang')?.value : undefined
  const flag = lastItem(meta, 'useDiffSyntax')
  const own = diffed || lang
  if ((diffed || (flag && flag.value !== 'false')) && own?.toLowerCase() !== 'diff') meta.isDiff = true
  return { lang: own, meta }
}

/** `hasLanguage: false` says that all of `info` is meta. */
export function readInfo(info: string, names: LanguageNames, hasLanguage = true): Info {
  return withDiff(readSpellings(info, names, hasLanguage))
}

/** For a language and meta that are given apart. A name that means nothing in any spelling stays as it is. */
export function readSourceInfo({ lang, meta = '' }: { lang?: string; meta?: string }, names: LanguageNames): Info {
  const info = lang && !resolveLanguage(lang, names) ? readInfo(`${lang} ${meta}`, names) : undefined
  return info?.lang && resolveLanguage(info.lang, names) ? info : withDiff({ lang, meta: parseMeta(meta) })
}
