/** A README imports its own package by name, and `tsc` does not say why it finds none. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { readText } from '../../../../util/src/platform.js'
import { messageOf } from '../../lsp/diagnostics.js'
import { upFrom } from '../../project/paths.js'

const NO_SUCH_MODULE = 2307
const ADVICE =
  'A package can import itself by name only with `exports` in its package.json, or `paths` in its tsconfig.'

function nameWithoutExports(folder: string): string | undefined {
  const path = upFrom(folder)
    .map((each) => join(each, 'package.json'))
    .find(existsSync)
  try {
    const { name, exports } = path ? JSON.parse(readText(path)) : {}
    return exports ? undefined : name
  } catch {
    return undefined
  }
}

export function withAdvice(found: Diagnostic, folder: string): Diagnostic {
  const name = Number(found.code) === NO_SUCH_MODULE && nameWithoutExports(folder)
  const message = messageOf(found)
  const isOwn = name && [`'${name}'`, `'${name}/`].some((quoted) => message.includes(quoted))
  return isOwn ? { ...found, message: `${message} ${ADVICE}` } : found
}
