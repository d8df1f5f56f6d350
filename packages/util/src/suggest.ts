import { distance } from 'fastest-levenshtein'

const letters = (word: string): string => [...word].sort().join('')

/** A short name differs from many others by a letter or two, so only a swap of its letters counts as near. */
function isNear(typed: string, name: string, edits: number): boolean {
  if (edits <= 2 && typed.length > 2 && letters(typed) === letters(name)) return true
  return typed.length > 3 && edits <= Math.max(1, typed.length / 3)
}

/** A sentence naming the nearest of `known`, or `otherwise` when none is near. */
export function suggest(word: string, known: readonly string[], otherwise = `Use one of ${known.join(', ')}.`): string {
  const typed = word.slice(0, 40).toLowerCase()
  const [nearest] = known
    .map((name) => ({ name, edits: distance(typed, name.toLowerCase()) }))
    .filter(({ name, edits }) => isNear(typed, name.toLowerCase(), edits))
    .sort((a, b) => a.edits - b.edits)
  return nearest ? `Did you mean \`${nearest.name}\`?` : otherwise
}
