/** Text in, answers by position out: from the cache, from memory, or from the one server for a language and root. */
import { relative } from 'node:path'
import { once } from '../../../util/src/remember.js'
import { isPresetServer, languageOf } from '../languages/index.js'
import { type Query, type Reply, type Server, ServerError } from '../lsp/types.js'
import { cacheKey, readEntry, writeEntry } from '../project/cache.js'
import type { Fingerprint, Snapshot } from '../project/fingerprint.js'
import { Supervisor } from './supervisor.js'
import { Turns } from './turns.js'

const supervisors = new Map<string, Supervisor>()
/** By the name of a language. */
const turns = new Map<string, Turns<Supervisor>>()

async function supervisorFor(server: Server, lang: string): Promise<Supervisor> {
  const { extension, languageId, ...shared } = server
  const language = languageOf(lang, server)
  const { presetFor } = await language.server()
  const key = JSON.stringify([shared, language.name])
  const isForeign = !isPresetServer(lang, server)
  return once(supervisors, key, () => new Supervisor(server, language, { ...presetFor(server), isForeign }))
}

/** Of the project and the server's program. Queries of one `batch`, such as a document, share one snapshot. */
export async function fingerprintFor(server: Server, lang: string, batch: object): Promise<Fingerprint> {
  const supervisor = await supervisorFor(server, lang)
  const { digest, files } = supervisor.project.snapshotFor(batch)
  try {
    return { digest: `${digest} ${supervisor.dependenciesOf(batch).program}`, files }
  } catch (thrown) {
    // A missing server is reported at the first block that needs it.
    if (thrown instanceof ServerError) return { digest, files }
    throw thrown
  }
}

/** The files of the project that the server may read. */
export async function sourcesFor(server: Server, lang: string, batch: object): Promise<Snapshot> {
  return (await supervisorFor(server, lang)).project.snapshotFor(batch)
}

/** Has a server load its project while we load grammars. Whatever goes wrong, the first real query meets it too. */
export async function warmUp(server: Server, lang: string, batch: object): Promise<void> {
  const supervisor = await supervisorFor(server, lang)
  if (supervisor.isWarm || !supervisor.preset.answersAtOnce) return
  supervisor.isWarm = true
  queryServer(server, { lang, text: '', positions: [] }, undefined, batch).catch(() => {})
}

/** Rejects with a `ServerError`. */
export async function queryServer(
  server: Server,
  query: Query,
  cache: string | undefined,
  batch: object,
): Promise<Reply> {
  const { lang, path } = query
  const { root, dependsOn, ...options } = server
  const supervisor = await supervisorFor(server, lang)
  const dependencies = supervisor.dependenciesOf(batch)
  const portable = { ...query, path: path && relative(root, path) }
  // No key covers all that a compiler reads, so a verdict is never kept on disk.
  const folder = query.mustPass ? undefined : cache
  // A reply for the disk may be asked for differently, so memory keeps the two apart.
  const key = cacheKey([options, dependencies.program, dependencies.snapshot.digest, portable, folder === undefined])
  const stored = folder === undefined ? undefined : readEntry(folder, key)
  if (stored !== undefined) return JSON.parse(stored)

  const usual = languageOf(lang, server).fileTypes[lang]
  const file = {
    extension: server.extension?.replace(/^\./, '') || (usual?.extension ?? lang),
    languageId: server.languageId || (usual?.languageId ?? lang),
  }
  const store = folder === undefined ? undefined : (json: string): void => writeEntry(folder, key, json)
  const ask = (): Promise<Reply> => supervisor.enqueue({ query, file, key, dependencies, batch, store })
  if (!server.takesTurns) return ask()
  return once(turns, languageOf(lang, server).name, () => new Turns((idle) => idle.stopIfIdle())).take(supervisor, ask)
}
