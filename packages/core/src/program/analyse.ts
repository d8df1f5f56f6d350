/** Gives a program to its tools, as one text or as the files that it holds, and ties each reply to the program's lines. */
import { compile, isServer } from '../../../toolchains/src/compilers/index.js'
import { type CodeLine, isOwn, textOf } from '../../../toolchains/src/languages/code.js'
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import type { CodeFile } from '../../../toolchains/src/languages/language.js'
import {
  type Answer,
  type CodeError,
  type Definition,
  type Findings,
  type Query,
  ServerError,
} from '../../../toolchains/src/lsp/types.js'
import { SNIPPET } from '../../../toolchains/src/project/scratch.js'
import { warmUp } from '../../../toolchains/src/servers/query.js'
import { error, FENCE, type Mistake } from '../base/mistakes.js'
import type { Block } from '../format/block.js'
import type { Line } from '../format/listing.js'
import { asksForTools, flagsOf, type ToolSettings, type Tools } from '../settings/tools.js'
import { askServerAt, type ToolReply } from './ask.js'
import { type Program, writtenOf } from './complete.js'
import type { Example } from './example.js'
import { Places } from './places.js'

/** What a server is asked about. Offsets are into the line's whole text. */
export interface Name {
  line: Line
  start: number
  end: number
  /** Of its first letter, which is the position that the server is given. */
  letter: number
  /** It may be the path in an import, and may span several tokens. */
  isPath?: boolean
}

export interface Answered {
  name: Name
  /** The name's line in the program. */
  codeLine: CodeLine
  answer: Answer
  definition: Definition | undefined
  /** The definition is surely its own, whatever the answer is worth. Only in a site, where a link alone is of use. */
  isDefined?: boolean
}

export interface AnalysedFile extends CodeFile {
  /** A name that the server has only found the definition of has an empty answer. */
  answered: Answered[]
  /** Their positions count `lines`. */
  errors: CodeError[]
}

export interface Analysis extends Omit<Findings, 'errors'> {
  files: AnalysedFile[]
  /** The server has said nothing of any name. */
  isSilent?: boolean
}

export interface Request {
  files: CodeFile[]
  /** Only for a fence that may be a project of its own. */
  compilerOptions: Record<string, unknown> | undefined
  names: Name[]
  /** Its errors are shown or thrown. */
  isCheck: boolean
  /** An error would fail the build, so a server that cannot check it does too. */
  mustPass: boolean
  /** The codes of errors that the fence means to show. They are never forgiven. */
  shownErrors?: string[] | 'all'
}

/** One that is missing was not asked for, or its tool has failed outright. Often one reply is both. */
export interface Analyses {
  ofNames?: Analysis
  ofErrors?: Analysis
}

type Tool = (query: Query) => Promise<ToolReply>

const NO_ANSWER: Answer = { signature: '', docs: '' }

const fileTextOf = (lines: CodeLine[]): string => `${textOf(lines)}\n`

function analyseFiles(
  tool: Tool,
  { block, tools }: Example,
  { rules }: Program,
  request: Request,
  settings: ToolSettings,
): Promise<Analysis>[] {
  const { files, compilerOptions, isCheck, mustPass, shownErrors } = request
  const isProject =
    compilerOptions && (Object.keys(compilerOptions).length > 0 || files.some(({ name }) => !name.startsWith(SNIPPET)))
  const texts = isProject && Object.fromEntries(files.map(({ name, lines }) => [name, fileTextOf(lines)]))

  return files.map(async (file) => {
    const { name, lang, lines } = file
    const indexes = new Map(lines.map((line, index) => [isOwn(line) && writtenOf(line)?.line, index]))
    const shiftOf = (line: Line): number => lines[indexes.get(line) as number]?.shift ?? 0
    const names = request.names.filter(({ line, start }) => indexes.has(line) && start >= shiftOf(line))
    if (!lang || (isProject && names.length === 0 && !isCheck))
      return { files: [{ ...file, answered: [], errors: [] }], isChecked: true }
    const path = block.file?.path ?? block.path
    const isSite = settings.hovers?.pageOf !== undefined
    const {
      answers,
      definitions,
      errors,
      root = tools.server.root,
      ...status
    } = await tool({
      lang,
      text: fileTextOf(lines),
      path,
      positions: names.map(({ line, letter }) => ({
        line: indexes.get(line) as number,
        character: letter - shiftOf(line),
      })),
      isCheck,
      mustPass,
      checksTypes: (isCheck && tools.isListed) || undefined,
      timeout: isCheck ? settings.examples?.timeout : undefined,
      isInSite: isSite || undefined,
      wantsDefinitions:
        (names.length > 0 && Boolean(settings.hovers?.definitions || settings.hovers?.isPrivate)) || undefined,
      project: texts ? { name, files: texts, compilerOptions } : undefined,
    })
    const places = new Places(lines, rules, { server: root, own: tools.server.root })
    const importsFolders = knownLanguage(lang)?.importPaths?.isFolder
    const answered = names.flatMap((each, index) => {
      const codeLine = lines[indexes.get(each.line) as number] as CodeLine
      const found = (settings.hovers?.definitions && definitions?.[index]) || undefined
      const range = { line: codeLine, start: each.start - shiftOf(each.line), end: each.end - shiftOf(each.line) }
      const definition =
        found && (each.isPath && importsFolders ? places.settleFolder(found) : places.settle(found, range))
      // A keyword has the definition of the name beside it.
      const word = each.line.text.slice(each.letter, each.end)
      const isDefined = isSite && definition && (definition.isModule ? each.isPath : places.isAt(word, definition))
      const answer = answers[index] ?? (isDefined && NO_ANSWER)
      return answer ? { name: each, codeLine, answer, definition, isDefined } : []
    })
    const isForgiven = (found: CodeError): boolean =>
      !(path || found.isOutput || (shownErrors !== 'all' && shownErrors?.includes(found.code ?? ''))) &&
      rules.forgives?.(found, lines) === true
    return { files: [{ ...file, answered, errors: errors.filter((found) => !isForgiven(found)) }], ...status }
  })
}

/** Gives nothing if the tool is missing, or has crashed. */
async function analyseWith(
  tool: Tool,
  example: Example,
  program: Program,
  request: Request,
  settings: ToolSettings,
  mistakes: Mistake[],
): Promise<Analysis | undefined> {
  const { block, lang, tools } = example
  const fail = (reason: string, isError: boolean): void => {
    const isOptional = settings.hovers?.optionalLanguages?.includes(lang) && !(tools.isListed && request.isCheck)
    // With `onError: 'warn'` the block keeps its notes, and only goes without hovers.
    const fatal = isError && !settings.lenient && !isOptional
    const isNote = isOptional && !asksForTools(block.meta)
    mistakes.push({ ...error('server-failed', FENCE, reason), fatal, isNote, isShared: true })
  }
  try {
    if (program.failure) throw program.failure
    // All at once, so that no other fence comes between the files of one project.
    const parts = await Promise.all(analyseFiles(tool, example, program, request, settings))
    const isChecked = parts.every((part) => part.isChecked)
    const failure = parts.find((part) => part.failure)?.failure
    if (failure) fail(failure, request.mustPass && !isChecked)
    const isUnproven = parts.some((part) => part.isUnproven)
    const isSilent = parts.every((part) => part.isSilent)
    return { files: parts.flatMap(({ files }) => files), isChecked, isUnproven, failure, isSilent }
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown
    fail(thrown.message, request.mustPass || !settings.hovers?.isOptional)
    return undefined
  }
}

export async function analyse(
  example: Example,
  program: Program,
  request: Request,
  settings: ToolSettings,
  mistakes: Mistake[],
): Promise<Analyses> {
  const { block, lang, tools } = example
  const { server, checker } = tools
  const ask = (tool: Tool, part?: Partial<Request>): Promise<Analysis | undefined> =>
    analyseWith(tool, example, program, { ...request, ...part }, settings, mistakes)
  const askServer: Tool = (query) => askServerAt(server, query, block, settings)
  const askChecker: Tool = async (query) =>
    isServer(checker, lang)
      ? askServerAt(checker, query, block, settings)
      : { answers: [], ...(await compile(checker, { ...query, flags: flagsOf(block.meta) })) }

  // A command knows nothing of names.
  const wantsNames = tools.hasHovers || (request.names.length > 0 && !(server === checker && checker.check))
  if (request.isCheck && server === checker && isServer(checker, lang)) {
    const both = await ask(askServer)
    return { ofNames: both, ofErrors: both }
  }
  const [ofNames, ofErrors] = await Promise.all([
    wantsNames ? ask(askServer, { isCheck: false, mustPass: false }) : undefined,
    request.isCheck ? ask(askChecker, { names: [] }) : undefined,
  ])
  return { ofNames, ofErrors }
}

/** A server loads its project while we load grammars. For hovers from the cache, it may not be needed at all. */
export async function warmUpFor(
  tools: Tools,
  lang: string,
  { batch = { blocks: [] } }: Block,
  { cache }: ToolSettings,
): Promise<void> {
  if (tools.hasHovers && cache === undefined) await warmUp(tools.server, lang, batch)
  if (tools.mode === 'throw' && isServer(tools.checker, lang)) await warmUp(tools.checker, lang, batch)
}
