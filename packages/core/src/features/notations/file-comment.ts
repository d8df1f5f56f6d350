/** Whether Expressive Code would take a line, such as `// src/app.js`, for the name of its block's file. */

const SHELLS =
  'ansi bash bat batch cmd console fish nu nushell powershell ps ps1 psd1 psm1 sh shell shellscript shellsession zsh'
/** Its families of languages. A block in one of them takes a bare name only with an extension from the same. */
const FAMILIES = [
  SHELLS,
  'astro cjs htm html js jsx mjs svelte ts tsx typescript vb vue vue-html',
  'csv env ini json toml xml yaml yml',
  'css less sass scss styl stylus xsl',
  'markdown md mdx',
].map((names) => names.split(' '))

/** It knows these four forms, in any language. */
const COMMENT = /^(?:\/\/|\/\*|<!--|#(?!!))(?<inside>.*?)(?:\*\/|-->)?$/
/** A name, which a label such as `File:` may precede. The colon of a URL ends no label. */
const NAMED = /^(?:(?<label>.*?)(?:：|:(?!\/\/))\s*)??(?<name>(?:[a-z]:)?[\w.~%+[\]/\\-]+)$/i
/** Keeps the search short. */
const LONGEST = 500

function looksLikePath(name: string, base: string): boolean {
  if (base.startsWith('.') || /^(?:\.?[/\\]|~|[a-z]:)./i.test(name)) return true
  return name !== base && name === name.toLowerCase() && /[^\d./\\]/.test(name)
}

export function fileNamedBy(line: string, lang: string): string | undefined {
  const inside = line.length > LONGEST ? undefined : COMMENT.exec(line.trim())?.groups?.inside
  const { label = '', name = '' } = NAMED.exec(inside?.trim() ?? '')?.groups ?? {}
  const isPunctuation = /^[.:~/\\]*$/.test(name) || /^\.\.(?![/\\])/.test(name)
  if (isPunctuation || /^@filename\s*$/i.test(label)) return undefined
  const family = FAMILIES.find((names) => names.includes(lang))
  const base = name.split(/[/\\]/).at(-1) as string
  if (looksLikePath(name, base) && (!label || family === FAMILIES[0])) return name
  const extension = base.includes('.') ? base.split('.').at(-1) : undefined
  return extension && (family?.includes(extension) ?? true) ? name : undefined
}
