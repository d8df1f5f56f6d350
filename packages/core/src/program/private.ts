/** Takes out of a server's reply what it tells of files that the project keeps to itself. */

import { resolve } from 'node:path'
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import type { Definition, Query, Reply, Server } from '../../../toolchains/src/lsp/types.js'
import { realPathOf, statOf } from '../../../toolchains/src/project/files.js'
import { stepsTo } from '../../../toolchains/src/project/paths.js'
import { sourcesFor } from '../../../toolchains/src/servers/query.js'
import { once } from '../../../util/src/remember.js'
import { elideCode, elideDocs, Sources } from './secrets.js'

type IsPrivate = (path: string) => boolean

const BUNDLE_BYTES = 100_000

/** By a site's test, and then by the digest of a server's sources. */
const known = new WeakMap<IsPrivate, Map<string, Sources>>()

/** A bundle holds the words of installed packages, such as "boolean". Its secrets are in the files it was built from. */
function isBuilt(path: string, top: string, lang: string): boolean {
  const outputs = knownLanguage(lang)?.outputs
  if (!outputs) return false
  return stepsTo(top, path).some((name) => outputs.includes(name)) || (statOf(path)?.size ?? 0) > BUNDLE_BYTES
}

async function sourcesOf(server: Server, lang: string, batch: object, isPrivate: IsPrivate): Promise<Sources> {
  const { digest, files, top } = await sourcesFor(server, lang, batch)
  const byDigest = known.get(isPrivate) ?? new Map<string, Sources>()
  known.set(isPrivate, byDigest)
  return once(byDigest, `${server.root} ${digest}`, () => {
    const hidden = files.filter((path) => isPrivate(path) && !isBuilt(path, top, lang))
    const open = files.filter((path) => !isPrivate(path))
    return new Sources(hidden, open)
  })
}

/** Which of the names are defined in the files `hidden`. */
function findHidden({ text, positions }: Query, definitions: (Definition | null)[], hidden: Set<string>): boolean[] {
  const isDirect = definitions.map((each) => each?.places.some(({ path }) => path && hidden.has(path)) === true)
  // A package's name may lead only to its import, which is a quoted path, perhaps after an alias.
  const rows = new Set(positions.flatMap(({ line }, index) => (isDirect[index] ? line : [])))
  const lines = rows.size > 0 ? text.split('\n') : []
  const isImported = ({ file, line, character }: Definition): boolean =>
    file?.kind === 'own' && rows.has(line) && /^(?:\w+ +)?"/.test(lines[line]?.slice(character) ?? '')
  return definitions.map((each, index) => isDirect[index] || (each !== null && isImported(each)))
}

/** After the cache, since a file may have become private while no source has changed. */
export async function withoutPrivate(
  reply: Reply,
  query: Query,
  { server, batch, isPrivate }: { server: Server; batch: object; isPrivate: IsPrivate },
): Promise<Reply> {
  const { answers, definitions = [], errors } = reply
  const root = realPathOf(server.root)
  const named = new Set(definitions.flatMap((each) => each?.places.flatMap(({ path }) => path ?? []) ?? []))
  const hidden = [...named].filter((path) => isPrivate(resolve(root, path)))
  const sources = await sourcesOf(server, query.lang, batch, isPrivate)
  const test = sources.testFor(
    query.text,
    hidden.map((path) => resolve(root, path)),
  )
  if (!test) return reply

  const isHidden = findHidden(query, definitions, new Set(hidden))
  const verdicts = new Map<string, boolean>()
  const isSecret = (piece: string): boolean => once(verdicts, piece, () => test(piece))
  return {
    ...reply,
    answers: answers.map((answer, index) =>
      answer && !isHidden[index]
        ? { signature: elideCode(answer.signature, isSecret), docs: elideDocs(answer.docs, isSecret) }
        : null,
    ),
    definitions: definitions.map((each, index) => (isHidden[index] ? null : each)),
    errors: errors.map((error) => ({ ...error, message: elideCode(error.message, isSecret) })),
  }
}
