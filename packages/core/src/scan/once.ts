import type { Look } from './types.js'

/** A test that is worked out once for each look. */
export function once(test: (look: Look) => boolean): (look: Look) => boolean {
  const answers = new WeakMap<Look, boolean>()
  return (look) => {
    let answer = answers.get(look)
    if (answer === undefined) {
      answer = test(look)
      answers.set(look, answer)
    }
    return answer
  }
}
