/** Collects a document's mistakes as messages, each at its place in the author's file. */
import { relative } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { type Mistake, toMessage } from '../../../core/src/index.js'
import type { Document } from '../document.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'
import { findInFile, type Locate, locateIn } from './place.js'

const settingsReported = new WeakSet<PluginSettings>()

export class Messages {
  readonly all: VFileMessage[] = []
  private readonly byPosition: Locate

  constructor(
    private readonly document: Document,
    settings: PluginSettings,
  ) {
    this.byPosition = locateIn(document.text, document.path)
    // The options' own warnings come once, with the first document.
    if (settingsReported.has(settings)) return
    settingsReported.add(settings)
    for (const mistake of settings.warnings) this.all.push(toMessage(mistake, undefined, document.path))
  }

  add(block: FoundBlock, mistakes: Mistake[], included?: string): void {
    const { originOf } = this.document
    for (const mistake of mistakes) {
      if (mistake.isInFile && included) {
        this.all.push(toMessage(mistake, mistake, relative('.', included)))
        continue
      }
      const path = originOf ? originOf(block) : this.document.path
      const place = (originOf ? undefined : this.byPosition(block, mistake)) ?? findInFile(path, block, mistake)
      this.all.push(toMessage(mistake, place, path))
    }
  }
}

/** Logs the warnings, and throws the first error. Hosts print only its `message`, so that carries the place. */
export function deliver(messages: VFileMessage[], warn: (text: string) => void): void {
  for (const message of messages) if (!message.fatal) warn(String(message))
  const fatal = messages.find((message) => message.fatal)
  // Vite and Astro show the code around `loc`.
  if (fatal)
    throw Object.assign(new Error(String(fatal)), { loc: { file: fatal.file, line: fatal.line, column: fatal.column } })
}

const printed = new Set<string>()

/** For warnings about the options. A host may set the plugin up anew for every document. */
export function printOnce(warnings: Mistake[], print: (text: string) => void): void {
  for (const { reason } of warnings) {
    if (!printed.has(reason)) print(reason)
    printed.add(reason)
  }
}
