import { closest, distance } from 'fastest-levenshtein'

/** A sentence naming the nearest of `known`, or `otherwise` when none is near. */
export function suggest(word: string, known: readonly string[], otherwise = `Use one of ${known.join(', ')}.`): string {
  const typed = word.slice(0, 40)
  const nearest = closest(typed, known)
  return distance(typed, nearest) <= Math.max(2, typed.length / 3) ? `Did you mean \`${nearest}\`?` : otherwise
}
