/** Takes out of a server's reply what it tells of files that the project keeps to itself. */

import { resolve } from 'node:path'
import type { Query, Reply, Server } from '../../../toolchains/src/lsp/types.js'
import { realPathOf } from '../../../toolchains/src/project/files.js'
import { sourcesFor } from '../../../toolchains/src/servers/query.js'
import { once } from '../../../util/src/remember.js'
import { Secrets } from './secrets.js'

type IsPrivate = (path: string) => boolean

/** By a site's test, and then by the digest of a server's sources. */
const known = new WeakMap<IsPrivate, Map<string, Secrets>>()

async function secretsOf(server: Server, lang: string, batch: object, isPrivate: IsPrivate): Promise<Secrets> {
  const { digest, files } = await sourcesFor(server, lang, batch)
  const byDigest = known.get(isPrivate) ?? new Map<string, Secrets>()
  known.set(isPrivate, byDigest)
  return once(byDigest, `${server.root} ${digest}`, () => new Secrets(files, isPrivate))
}

/** After the cache, since a file may have become private while no source has changed. */
export async function withoutPrivate(
  reply: Reply,
  { lang, text, positions }: Query,
  { server, batch, isPrivate }: { server: Server; batch: object; isPrivate: IsPrivate },
): Promise<Reply> {
  const { answers, definitions = [], errors } = reply
  const root = realPathOf(server.root)
  const named = new Set(definitions.flatMap((each) => each?.places.flatMap(({ path }) => path ?? []) ?? []))
  const hidden = new Set([...named].filter((path) => isPrivate(resolve(root, path))))
  const isHidden = definitions.map((each) => each?.places.some(({ path }) => path && hidden.has(path)))
  // A package's name may lead only to its import, where the path follows the quote that it leads to.
  const imports = new Set(positions.flatMap(({ line }, index) => (isHidden[index] ? line : [])))
  const isImported = (index: number): boolean => {
    const { file, line = -1, character } = definitions[index] ?? {}
    return file?.kind === 'own' && imports.has(line) && /^(?:\w+ +)?"/.test(lines[line]?.slice(character) ?? '')
  }
  const lines = imports.size > 0 ? text.split('\n') : []
  const isKept = (index: number): boolean => !isHidden[index] && !isImported(index)

  const secrets = await secretsOf(server, lang, batch, isPrivate)
  const more = [...hidden].map((path) => resolve(root, path))
  const elided = new Map<string, string>()
  const elide = (said: string): string => once(elided, said, () => secrets.elide(said, text, more))
  // In documentation only code can hold a value.
  const elideInCode = (docs: string): string => docs.replace(/(`+)[^`]+\1/g, elide)
  return {
    ...reply,
    answers: answers.map((answer, index) =>
      answer && isKept(index) ? { signature: elide(answer.signature), docs: elideInCode(answer.docs) } : null,
    ),
    definitions: definitions.map((each, index) => (isKept(index) ? each : null)),
    errors: errors.map((error) => ({ ...error, message: elide(error.message) })),
  }
}
