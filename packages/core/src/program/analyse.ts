/** Puts a block's lines to its server, as one text or as the files that it holds. */

import { type FenceFile, splitFiles } from '../../../toolchains/src/languages/typescript/files.js'
import { SNIPPET } from '../../../toolchains/src/lsp/preset.js'
import type { Answer, Definition, Reply, Server } from '../../../toolchains/src/lsp/types.js'
import { ask } from '../../../toolchains/src/servers/query.js'
import { type LineError, toLineError } from '../features/checks/errors.js'
import { unmask } from '../features/checks/masks.js'
import type { Meaning } from '../features/definitions/destinations.js'
import { withoutGuesses } from '../features/hovers/guesses.js'
import type { AnsweredName, Name } from '../features/hovers/names.js'
import type { Block } from '../format/block.js'
import type { Line } from '../format/listing.js'

export interface Inquiry {
  block: Block
  lang: string
  server: Server
  lines: Line[]
  /** Those that get hovers, and those that a `^?` asks about. */
  names: Name[]
  queried: Name[]
  isCheck: boolean
  wantsDefinitions: boolean
  /** Only for a fence that may be a project of its own. */
  compilerOptions: Record<string, unknown> | undefined
}

export interface Findings extends Pick<Reply, 'isChecked' | 'failure'> {
  answers: Map<Name, Answer>
  /** The answers for `names`, less the guesses. */
  trusted: AnsweredName[]
  errors: LineError[]
  /** Why the server may have passed over the fence's own lines. */
  mask?: string
}

const textOf = (lines: Line[]): string =>
  `${lines.map(({ text, isWithheld }) => (isWithheld ? ' '.repeat(text.length) : text)).join('\n')}\n`

function meaningOf(
  name: Name,
  { symbol, file, line, character }: Definition,
  { lang, lines: own }: Pick<FenceFile, 'lang' | 'lines'>,
  files: FenceFile[],
): Meaning | undefined {
  if (file?.kind === 'project')
    return { symbol: `${file.name} ${line} ${character}`, target: { path: file.name, row: line + 1 } }
  const index = files.findIndex((each) => (file?.kind === 'fence' ? each.name === file.name : each.lines === own))
  if (!file) return { symbol: `beyond ${index} ${symbol}` }
  const target = files[index]?.lines[line]
  const isItself = target === name.line && name.start <= character && character < name.end
  // A keyword such as `function` is answered for as the name that follows it.
  const word = name.line.text.slice(name.letter, name.end)
  if (target === name.line && character >= name.end && !target.text.startsWith(word, character)) return undefined
  // Near a macro that it cannot expand, clangd takes any word for whatever that declares.
  if ((lang === 'c' || lang === 'cpp') && !target?.text.includes(word)) return undefined
  return { symbol: `${index} ${line} ${character}`, target: isItself ? undefined : target }
}

/** Throws a `ServerError`. */
export async function inquire(inquiry: Inquiry, cache: string | undefined): Promise<Findings> {
  const { block, server, names, queried, isCheck, compilerOptions } = inquiry
  const files = compilerOptions
    ? splitFiles(inquiry.lines, inquiry.lang)
    : [{ name: '', lang: inquiry.lang, lines: inquiry.lines }]
  const hasProject =
    compilerOptions && (Object.keys(compilerOptions).length > 0 || files.some(({ name }) => !name.startsWith(SNIPPET)))
  const project = hasProject && {
    files: Object.fromEntries(files.map(({ name, lines }) => [name, textOf(lines)])),
    compilerOptions,
  }
  const findings: Findings = { answers: new Map(), trusted: [], errors: [], isChecked: true }
  // All at once, so that no other fence comes between the files of one project.
  const asked = files.map(async ({ name, lang, lines }) => {
    const indexes = new Map(lines.map((line, index) => [line, index]))
    const own = [...names, ...queried].filter(({ line }) => indexes.has(line))
    if (!lang || (project && own.length === 0 && !isCheck)) return undefined
    const question = {
      lang,
      text: textOf(lines),
      path: block.file?.path ?? block.path,
      positions: own.map(({ line, letter }) => ({ line: indexes.get(line) as number, character: letter })),
      isCheck,
      wantsDefinitions: inquiry.wantsDefinitions || undefined,
      project: project ? { name, ...project } : undefined,
    }
    return { lang, lines, own, reply: await ask(server, question, cache, block.batch ?? {}) }
  })
  for (const file of await Promise.all(asked)) {
    if (!file) continue
    const { lang, lines, own, reply } = file
    const answered = own.flatMap((name, index) => {
      const answer = reply.answers[index]
      if (answer) findings.answers.set(name, answer)
      const definition = reply.definitions?.[index]
      const meaning = definition ? meaningOf(name, definition, file, files) : undefined
      return answer && !queried.includes(name) ? { answer, meaning, ...name } : []
    })
    const { errors, mask } = unmask(reply.errors, lines)
    findings.mask ??= mask
    findings.trusted = findings.trusted.concat(withoutGuesses(answered, errors, lines, lang))
    findings.errors = findings.errors.concat(errors.map((found) => toLineError(found, lines)))
    findings.isChecked &&= reply.isChecked
    findings.failure ??= reply.failure
  }
  return findings
}
