/** Sets of ASCII characters, with one bit for each. */
export type Characters = bigint

export const NONE: Characters = 0n
export const ANY: Characters = 2n ** 128n - 1n

const ASCII = String.fromCharCode(...Array(128).keys())
const BITS = [...ASCII].map((_, code) => 1n << BigInt(code))
const MOST_ATOMS = 4096

export const only = (code: number): Characters => BITS[code] as Characters

/** Grammars begin their patterns with the same few atoms. */
const known = new Map<string, Characters>()

/** What `atom`, a JavaScript pattern for one character, takes. */
export function takenBy(atom: string, ignoreCase: boolean): Characters {
  const key = ignoreCase ? `i${atom}` : atom
  let taken = known.get(key)
  if (taken === undefined) {
    // Both ways, since the flag may cover only a part of a pattern, and `[^a]` takes `A` only without it.
    taken = ignoreCase ? takenBy(atom, false) : NONE
    for (const character of ASCII.match(new RegExp(atom, ignoreCase ? 'gi' : 'g')) ?? [])
      taken |= only(character.charCodeAt(0))
    if (known.size >= MOST_ATOMS) known.clear()
    known.set(key, taken)
  }
  return taken
}
