/** Puts a query to the right server, and keeps from its reply what a site may publish. */
import { knownLanguage } from '../../../toolchains/src/languages/index.js'
import { type Query, type Reply, type Server, ServerError } from '../../../toolchains/src/lsp/types.js'
import { serverOfFile } from '../../../toolchains/src/servers/projects.js'
import { queryServer } from '../../../toolchains/src/servers/query.js'
import type { Block } from '../format/block.js'
import type { ToolSettings } from '../settings/tools.js'
import { withoutPrivate } from './private.js'

export interface ToolReply extends Reply {
  /** What its paths start from, if a server gave it. */
  root?: string
  /** The server has said nothing of any name. */
  isSilent?: boolean
}

async function askOne(
  server: Server,
  query: Query,
  batch: object,
  { hovers, cache }: ToolSettings,
): Promise<ToolReply> {
  const isPrivate = hovers?.isPrivate
  const reply = await queryServer(server, query, cache, batch)
  const shown = isPrivate ? await withoutPrivate(reply, query, { server, batch, isPrivate }) : reply
  const isSilent = !reply.answers.some(Boolean)
  // A site names such files once, at its end.
  const isLeftOut =
    hovers?.pageOf &&
    isSilent &&
    query.path &&
    !query.isCheck &&
    knownLanguage(query.lang)?.leftOut?.test(reply.failure ?? '')
  return { ...shown, root: server.root, isSilent, failure: isLeftOut ? undefined : reply.failure }
}

/** `usual` is the server at the root. */
export async function askServerAt(
  usual: Server,
  query: Query,
  block: Block,
  settings: ToolSettings,
): Promise<ToolReply> {
  const batch = block.batch ?? {}
  // A fence is completed and checked as one at the root.
  const file = query.path ?? (query.isCheck ? undefined : block.document)
  const mayMove = settings.hovers?.findsProjects && usual.root === settings.hovers.root
  const own = mayMove && file ? await serverOfFile(usual, query, file) : usual
  if (own === usual) return askOne(usual, query, batch, settings)

  const first = await askOne(own, query, batch, settings).catch((thrown) => {
    if (thrown instanceof ServerError) return thrown
    throw thrown
  })
  if (!(first instanceof ServerError) && !(first.isSilent && first.failure)) return first
  // Its project does not load, as with packages that are not downloaded. The root's server may still know much.
  const second = await askOne(usual, query, batch, settings)
  if (!second.isSilent) return second
  if (first instanceof ServerError) throw first
  return first
}
