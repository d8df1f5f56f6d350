/** A `check` of the user's own. Its exit status decides, and its output is the message. */
import { existsSync, writeFileSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { readText } from '../../../util/src/platform.js'
import { knownLanguage } from '../languages/index.js'
import type { Compilation } from '../languages/language.js'
import { type CodeError, type Findings, ServerError } from '../lsp/types.js'
import { type Execution, execute, inTurn } from '../project/execute.js'
import { findProgram } from '../project/find.js'
import { withScratch } from '../project/scratch.js'
import { scrubber } from '../project/scrub.js'
import type { Checker } from './checker.js'
import { placeIn } from './output.js'

const FILE = '{file}'
const DEFAULT_TIMEOUT_MS = 30_000
const LONGEST_MESSAGE = 4000
/** With these a shell, or `env`, says that it could not start a program. */
const NOT_STARTED = [126, 127]
function expectVerdict(name: string, { status, signal, failure, isLate }: Execution, said: string): void {
  const fail = (what: string): never => {
    throw new ServerError(`The check \`${name}\` ${what}`)
  }
  if (failure) fail(`could not be started: ${failure}`)
  if (isLate) fail('did not end in time. Raise `examples.timeout` if it needs longer.')
  if (signal) fail(`ended with ${signal}.`)
  if (NOT_STARTED.includes(status ?? 0)) fail(`could not run a program that it needs: ${said}`)
}

async function runCheck(checker: Checker, { lang, text, path, timeout }: Compilation): Promise<CodeError[]> {
  const { root, check: [name = '', ...words] = [] } = checker
  if (!existsSync(root)) throw new ServerError(`The folder ${root}, which \`examples.root\` names, does not exist.`)
  const program = findProgram(name, root)
  if (!program)
    throw new ServerError(
      `\`${name}\`, which checks ${lang}, is not installed. Install it in the project, or put it on PATH.`,
    )
  const extension = checker.extension?.replace(/^\./, '') || (knownLanguage(lang)?.fileTypes[lang]?.extension ?? lang)
  const takesFile = words.some((word) => word.includes(FILE))
  return withScratch(async (scratch) => {
    // A real file may need its neighbours. With notes in it, it is not the code that the reader gets.
    const isOnDisk = path !== undefined && readText(path).replace(/\r\n/g, '\n').trimEnd() === text.trimEnd()
    const file = isOnDisk ? path : join(scratch, `example.${extension}`)
    if (!isOnDisk) writeFileSync(file, text)
    const command = [program, ...words.map((word) => word.split(FILE).join(file))]
    const limits = { input: takesFile ? '' : text, timeout: timeout ?? DEFAULT_TIMEOUT_MS }
    const ended = await execute(command, { cwd: root, env: { NO_COLOR: '1' }, ...limits })
    const scrub = scrubber({ root, scratch, extensions: [extension] }, text)
    const plain = stripVTControlCharacters(ended.output).replaceAll(program, name)
    const shortened = [relative(root, file), file].reduceRight(
      (all, each) => all.replaceAll(each, basename(file)),
      plain,
    )
    const said = scrub(shortened.trim().slice(0, LONGEST_MESSAGE))
    expectVerdict(name, ended, said)
    if (ended.status === 0) return []
    const start = placeIn(said, takesFile ? basename(file) : undefined, text.trimEnd().split('\n').length)
    const place = start ?? { line: 0, character: 0 }
    const message = said || `\`${name}\` ended with status ${ended.status}, and said nothing.`
    return [{ start: place, end: place, message, isOutput: true, isFatal: true, hasNoPlace: !start }]
  })
}

const proofs = new WeakMap<Checker, Promise<void>>()

async function prove(checker: Checker, { lang, timeout }: Compilation): Promise<void> {
  if (checker.knownError === undefined) return
  const errors = await inTurn(() => runCheck(checker, { lang, text: `${checker.knownError}\n`, flags: [], timeout }))
  if (errors.length === 0)
    throw new ServerError(`The check \`${checker.check?.[0]}\` passes its \`knownError\`, so its passes prove nothing.`)
}

export async function checkByCommand(checker: Checker, compilation: Compilation): Promise<Findings> {
  const proof = proofs.get(checker) ?? prove(checker, compilation)
  proofs.set(checker, proof)
  // In a dev server the tool may be installed or mended later.
  proof.catch(() => proofs.delete(checker))
  await proof
  const [found] = await inTurn(() => runCheck(checker, compilation))
  if (!found?.hasNoPlace) return { errors: found ? [found] : [], isChecked: true }
  // A command with a wrong flag, or without its module, fails whatever it is given.
  const saysSame = async (text: string): Promise<boolean> =>
    (await inTurn(() => runCheck(checker, { ...compilation, text, path: undefined })))[0]?.message === found.message
  // An empty text and a cut one may both end too early, as in JSON. A stray bracket does not.
  const mayBeTool = (await saysSame('\n')) && (await saysSame(')\n'))
  return { errors: [{ ...found, mayBeTool }], isChecked: true }
}
