/** Which project a file belongs to, in a tree that may hold several. */
import { dirname, resolve } from 'node:path'
import { languageOf } from '../languages/index.js'
import type { Query, Server } from '../lsp/types.js'
import { realPathOf } from '../project/files.js'

/** `file` is the source, or the document of a fence. Gives `server` itself if that lies in the root's project, or in none. */
export async function serverOfFile(server: Server, { lang, path }: Query, file: string): Promise<Server> {
  const projects = await languageOf(lang, server).projects?.()
  if (!projects) return server
  const root = realPathOf(server.root)
  const usual = projects.projectOf(root, root)
  // A fence imports as a file in the root would, wherever that means anything.
  if (usual && !path) return server
  const own = projects.projectOf(realPathOf(dirname(resolve(file))), root)
  return !own || own === usual ? server : { ...server, root: own, takesTurns: true }
}
