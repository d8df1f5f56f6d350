import { sha256 } from './platform.js'

export function hash(text: string): string {
  return sha256(text).slice(0, 32)
}

/** An element id that only `identity` gives. */
export function generatedId(identity: string): string {
  return `cn-${hash(identity).slice(0, 10)}`
}
