/** Gives a program to its server, as one text or as the files that it holds, and ties the reply to the program's lines. */
import { type CodeLine, isOwn, textOf } from '../../../toolchains/src/languages/code.js'
import type { CodeFile } from '../../../toolchains/src/languages/language.js'
import {
  type Answer,
  type CodeError,
  type Definition,
  type Reply,
  ServerError,
} from '../../../toolchains/src/lsp/types.js'
import { SNIPPET } from '../../../toolchains/src/project/scratch.js'
import { queryServer } from '../../../toolchains/src/servers/query.js'
import { error, FENCE, type Mistake } from '../base/mistakes.js'
import type { Line } from '../format/listing.js'
import { asksForServer, type SettingsWithHovers } from '../settings/servers.js'
import { type Program, writtenOf } from './complete.js'
import type { Example } from './example.js'

/** What a server is asked about. Offsets are into the line's whole text. */
export interface Name {
  line: Line
  start: number
  end: number
  /** Of its first letter, which is the position that the server is given. */
  letter: number
}

export interface Answered {
  name: Name
  /** The name's line in the program. */
  codeLine: CodeLine
  answer: Answer
  definition: Definition | undefined
}

export interface AnalysedFile extends CodeFile {
  answered: Answered[]
  /** Their positions count `lines`. */
  errors: CodeError[]
}

export interface Analysis extends Pick<Reply, 'isChecked' | 'failure'> {
  files: AnalysedFile[]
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
}

const fileTextOf = (lines: CodeLine[]): string => `${textOf(lines)}\n`

function analyseFiles(
  { block, server }: Example,
  { rules }: Program,
  request: Request,
  settings: SettingsWithHovers,
): Promise<Analysis>[] {
  const { files, compilerOptions, isCheck } = request
  const isProject =
    compilerOptions && (Object.keys(compilerOptions).length > 0 || files.some(({ name }) => !name.startsWith(SNIPPET)))
  const texts = isProject && Object.fromEntries(files.map(({ name, lines }) => [name, fileTextOf(lines)]))

  return files.map(async (file) => {
    const { name, lang, lines } = file
    const indexes = new Map(lines.map((line, index) => [isOwn(line) && writtenOf(line)?.line, index]))
    const names = request.names.filter(({ line }) => indexes.has(line))
    if (!lang || (isProject && names.length === 0 && !isCheck))
      return { files: [{ ...file, answered: [], errors: [] }], isChecked: true }
    const query = {
      lang,
      text: fileTextOf(lines),
      path: block.file?.path ?? block.path,
      positions: names.map(({ line, letter }) => ({ line: indexes.get(line) as number, character: letter })),
      isCheck,
      mustPass: request.mustPass,
      wantsDefinitions: Boolean(settings.hovers?.definitions) || undefined,
      project: texts ? { name, files: texts, compilerOptions } : undefined,
    }
    const { answers, definitions, errors, ...status } = await queryServer(
      server,
      query,
      settings.cache,
      block.batch ?? {},
    )
    const answered = names.flatMap((each, index) => {
      const answer = answers[index]
      const codeLine = lines[indexes.get(each.line) as number] as CodeLine
      return answer ? { name: each, codeLine, answer, definition: definitions?.[index] ?? undefined } : []
    })
    const counted = errors.filter((found) => query.path || !rules.forgives?.(found, lines))
    return { files: [{ ...file, answered, errors: counted }], ...status }
  })
}

/** Gives nothing if the server or another tool is missing, or has crashed. */
export async function analyse(
  example: Example,
  program: Program,
  request: Request,
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<Analysis | undefined> {
  const fail = (reason: string, isError: boolean): void => {
    // With `onError: 'warn'` the block keeps its notes, and only goes without hovers.
    const isOptional = settings.hovers?.optionalLanguages?.includes(example.lang)
    const fatal = isError && !settings.lenient && !isOptional
    const isNote = isOptional && !asksForServer(example.block.meta)
    mistakes.push({ ...error('server-failed', FENCE, reason), fatal, isNote, isShared: true })
  }
  try {
    if (program.failure) throw program.failure
    // All at once, so that no other fence comes between the files of one project.
    const parts = await Promise.all(analyseFiles(example, program, request, settings))
    const isChecked = parts.every((part) => part.isChecked)
    const failure = parts.find((part) => part.failure)?.failure
    if (failure) fail(failure, request.mustPass && !isChecked)
    return { files: parts.flatMap(({ files }) => files), isChecked, failure }
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown
    fail(thrown.message, request.mustPass || !settings.hovers?.isOptional)
    return undefined
  }
}
