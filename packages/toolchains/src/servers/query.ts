/** Text in, answers by position out: from the cache, from memory, or from the one server for a language and root. */
import { relative } from 'node:path'
import { once, TextMemory } from '../../../util/src/remember.js'
import { isPresetServer, languageOf } from '../languages/index.js'
import type { Query, Reply, Server } from '../lsp/types.js'
import { cacheKey, readEntry, writeEntry } from '../project/cache.js'
import type { Fingerprint } from '../project/fingerprint.js'
import { reachedBy } from '../project/references.js'
import { Supervisor } from './supervisor.js'

const MOST_REMEMBERED_CHARACTERS = 16_000_000
const replies = new TextMemory(MOST_REMEMBERED_CHARACTERS)
const supervisors = new Map<string, Supervisor>()

async function supervisorFor(server: Server, lang: string): Promise<Supervisor> {
  const { extension, languageId, ...shared } = server
  const language = languageOf(lang, server)
  const { presetFor } = await language.server()
  const key = JSON.stringify([shared, language.name])
  const isForeign = !isPresetServer(lang, server)
  return once(supervisors, key, () => new Supervisor(server, language, { ...presetFor(server), isForeign }))
}

/** Queries of one `batch`, such as a document, share one snapshot of the project. */
export async function fingerprintFor(server: Server, lang: string, batch: object): Promise<Fingerprint> {
  return (await supervisorFor(server, lang)).project.snapshotFor(batch).fingerprint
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
  const { root, ...options } = server
  const supervisor = await supervisorFor(server, lang)
  const dependencies = supervisor.dependenciesOf(reachedBy(query, root), batch)
  const { program, digest, extra } = dependencies
  const portable = { ...query, path: path && relative(root, path) }
  const key = cacheKey([options, program, digest, [...extra.values()].sort(), portable])
  const stored = cache === undefined ? undefined : readEntry(cache, key)
  if (stored !== undefined) return JSON.parse(stored)

  // Checkouts share a cache because the user says so. Two projects in one process need not be alike.
  const ownKey = `${key} ${root}`
  const keep = (json: string): void => {
    replies.set(ownKey, json)
    if (cache !== undefined) writeEntry(cache, key, json)
  }
  const remembered = replies.get(ownKey)
  if (remembered !== undefined) {
    keep(remembered)
    return JSON.parse(remembered)
  }
  const usual = languageOf(lang, server).fileTypes[lang]
  const file = {
    extension: server.extension?.replace(/^\./, '') || (usual?.extension ?? lang),
    languageId: server.languageId || (usual?.languageId ?? lang),
  }
  return supervisor.enqueue({ query, file, dependencies, keep })
}
