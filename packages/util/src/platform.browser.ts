import { sha256 as digest } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import type * as node from './platform.js'

export const IS_BROWSER = true

/** The same as Node's, so that a block has the same ids on both sides. The browser's own is asynchronous. */
export const sha256: typeof node.sha256 = (text) => bytesToHex(digest(text))

export const byteLength: typeof node.byteLength = (text) => utf8ToBytes(text).length

export const readText: typeof node.readText = () => ''

/** A browser has no way to stop a regular expression. */
export const withinTime: typeof node.withinTime = (_ms, work) => work()
