import { createHash } from 'node:crypto'

export function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32)
}

/** An element id that only `identity` gives. */
export function generatedId(identity: string): string {
  return `cn-${hash(identity).slice(0, 10)}`
}
