/** `mdx()` with a processor or plugins of its own leaves ours out, and offers no way in. That must not pass in silence. */
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fencesIn, onDocumentSeen, type PluginSettings, previewFence } from '../../rehype/src/host.js'

const ADVICE = `\`mdx()\` has a processor or \`rehypePlugins\` of its own, so it leaves ours out. Remove that option, or add the plugin (\`import rehypeCodenotes from 'rehype-codenotes'\`) to its \`rehypePlugins\`.`

export function watchMdx(
  settings: PluginSettings,
  warn: (text: string) => void,
): { see(path: string): void; vitePlugin: object } {
  const seen = new Set<string>()
  const see = (path: string): void => {
    seen.add(resolve(path))
  }
  let hasWarned = false
  onDocumentSeen(see)

  function transform(_: string, id: string): void {
    if (!id.endsWith('.mdx') || id.startsWith('\0') || seen.has(resolve(id))) return
    const fences = fencesIn(readFileSync(id, 'utf8'))
    const annotated = fences.find(({ info, source }) => previewFence(info, source, settings).needsUs)
    if (annotated) throw new Error(`${id}:${annotated.line}:1: This block's notes were not taken. ${ADVICE}`)
    const example = fences.find(({ info, source }) => previewFence(info, source, settings).isChecked)
    if (example && settings.examples)
      throw new Error(`${id}:${example.line}:1: This example was not checked. ${ADVICE}`)
    if (fences.length > 0 && !hasWarned && (example || !settings.onlyAnnotated))
      warn(`${id}: Its code blocks were not rendered. ${ADVICE}`)
    hasWarned ||= fences.length > 0
  }

  return { see, vitePlugin: { name: 'rehype-codenotes:mdx', enforce: 'post', transform } }
}
