/** Text in, answers by position out: from the cache, from memory, or from the one server for a language and root. */
import { relative } from 'node:path'
import { TextMemory } from '../../../util/src/remember.js'
import { presetFor } from '../languages/index.js'
import type { Fingerprint, Question, Reply, Server } from '../lsp/types.js'
import { cacheKey, readEntry, writeEntry } from '../project/cache.js'
import { reachedBy } from '../project/references.js'
import { LanguageServer } from './supervisor.js'

const MOST_REMEMBERED_CHARACTERS = 16_000_000
const replies = new TextMemory(MOST_REMEMBERED_CHARACTERS)
const languageServers = new Map<string, LanguageServer>()

function languageServerFor(server: Server, lang: string): LanguageServer {
  const { extension, languageId, ...shared } = server
  const key = JSON.stringify([shared, server.preset ?? lang])
  const languageServer = languageServers.get(key) ?? new LanguageServer(server, presetFor(server, lang))
  languageServers.set(key, languageServer)
  return languageServer
}

export function fingerprintFor(server: Server, lang: string, batch: object): Fingerprint {
  return languageServerFor(server, lang).project.surveyFor(batch).fingerprint
}

/** Has a server load its project while we load grammars. Whatever goes wrong, the first real question meets it too. */
export function warmUp(server: Server, lang: string, batch: object): void {
  const languageServer = languageServerFor(server, lang)
  if (languageServer.isWarm || !languageServer.preset.answersAtOnce) return
  languageServer.isWarm = true
  ask(server, { lang, text: '', positions: [] }, undefined, batch).catch(() => {})
}

/** Rejects with a `ServerError`. */
export async function ask(
  server: Server,
  question: Question,
  cache: string | undefined,
  batch: object,
): Promise<Reply> {
  const { lang, path } = question
  const { root, ...options } = server
  const languageServer = languageServerFor(server, lang)
  const grounds = languageServer.groundsFor(reachedBy(question, root), batch)
  const { program, digest, beyond } = grounds
  const portable = { ...question, path: path && relative(root, path) }
  const key = cacheKey([options, program, digest, [...beyond.values()].sort(), portable])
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
  const [extension = lang, languageId = lang] = languageServer.preset.languages[lang] ?? []
  const file: [string, string] = [server.extension?.replace(/^\./, '') || extension, server.languageId || languageId]
  return languageServer.ask({ question, file, grounds, keep })
}
