/** Which project a real file belongs to, in a tree that may hold several. */
import { dirname } from 'node:path'
import { languageOf } from '../languages/index.js'
import type { Server } from '../lsp/types.js'
import { realPathOf } from '../project/files.js'

/** Gives `server` itself if the file lies in the same project as its root, or in none. */
export async function serverOfFile(server: Server, lang: string, path: string): Promise<Server> {
  const projects = await languageOf(lang, server).projects?.()
  if (!projects) return server
  const root = realPathOf(server.root)
  const own = projects.projectOf(realPathOf(dirname(path)), root)
  return !own || own === projects.projectOf(root, root) ? server : { ...server, root: own, takesTurns: true }
}
