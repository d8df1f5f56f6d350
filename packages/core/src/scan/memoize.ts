import type { Scope } from './types.js'

/** A test that is worked out once for each scope. */
export function memoize(test: (scope: Scope) => boolean): (scope: Scope) => boolean {
  const answers = new WeakMap<Scope, boolean>()
  return (scope) => {
    let answer = answers.get(scope)
    if (answer === undefined) {
      answer = test(scope)
      answers.set(scope, answer)
    }
    return answer
  }
}
