/** Collects a document's mistakes as messages, each at its place in the author's file. */
import { relative } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { type Mistake, toMessage } from '../../../core/src/index.js'
import type { Document } from '../document.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'
import { findInFile, type Locate, locateIn } from './place.js'

/** By the options, the shared warnings that have been told. */
const warned = new WeakMap<object, Set<string>>()

export class Messages {
  readonly all: VFileMessage[] = []
  private readonly byPosition: Locate
  private readonly warned: Set<string>
  /** A shared error is told once in each document, since each has to fail. */
  private readonly failed = new Set<string>()

  constructor(
    private readonly document: Document,
    settings: PluginSettings,
  ) {
    this.byPosition = locateIn(document.text, document.path)
    const known = warned.get(settings.warnings)
    this.warned = known ?? new Set()
    warned.set(settings.warnings, this.warned)
    // The options' own warnings come once, with the first document.
    if (known) return
    for (const mistake of settings.warnings) this.addGeneral(mistake)
  }

  /** For a mistake that is about no block. */
  addGeneral(mistake: Mistake): void {
    this.all.push(toMessage(mistake, undefined, this.document.path))
  }

  /** Returns the new messages. */
  add(block: FoundBlock, mistakes: Mistake[], included?: string): VFileMessage[] {
    const before = this.all.length
    const { originOf } = this.document
    for (const mistake of mistakes) {
      const told = mistake.fatal ? this.failed : this.warned
      if (mistake.isShared && told.has(mistake.reason)) continue
      if (mistake.isShared) told.add(mistake.reason)
      if (mistake.isInFile && included) {
        this.all.push(toMessage(mistake, mistake, relative('.', included)))
        continue
      }
      const path = originOf ? originOf(block) : this.document.path
      const place = (originOf ? undefined : this.byPosition(block, mistake)) ?? findInFile(path, block, mistake)
      this.all.push(toMessage(mistake, place, path))
    }
    return this.all.slice(before)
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
