import { basename } from 'node:path'
import { type LanguageNames, resolveLanguage } from './languages.js'
import { OF_FILES } from './nearest.js'

/** The language of a source file, by its name or its `#!` line. An unknown extension is returned as it is. */
export function languageOfFile(path: string, text: string, settings: LanguageNames): string | undefined {
  const name = basename(path).toLowerCase()
  const extension = /.*\.([^.]+)$/.exec(name)?.[1]
  const stem = /^(?:dockerfile|makefile|containerfile|jenkinsfile)\b/.exec(name)?.[0]
  const interpreter = /^#!\S*\/(?:env +(?:-\S+ +)*)?([a-z]+)/.exec(text)?.[1]?.replace(/^node$/, 'js')
  const known = (word: string | undefined): string | undefined => {
    if (!word) return undefined
    return (settings.langAlias.has(word) ? undefined : OF_FILES.get(word)) ?? resolveLanguage(word, settings)
  }
  return (
    OF_FILES.get(name) ??
    known(extension) ??
    known(stem) ??
    known(interpreter) ??
    (name.startsWith('.') ? undefined : extension)
  )
}
