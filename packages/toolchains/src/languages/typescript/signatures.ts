/**
 * TypeScript 7 gives each request to whichever of its checkers is free. Two parts of a signature depend on what that
 * checker happens to have worked out before, so they differ from one build to the next. They are left out.
 */

/** `Array<T>.length` if the property's type was known before `Array<number>` was, and else `Array<number>.length`. */
const OWNER_OF_PROPERTY = /^\((?:property|accessor|getter|setter)\) [\p{ID_Continue}$.]+(?=<)/u
/** A function expression gets `this` from its context only once the call around it has been checked. */
const FUNCTION_EXPRESSION = /^(?:function \(Anonymous function\)|\(local function\) ?[\p{ID_Continue}$]*)\((?=this: )/u
const MARK = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|=>|[<>()[\]{},]/g

/** The offset of the first of `ends` from `start` on, outside any brackets that open there. */
function findEnd(code: string, start: number, ends: string[]): number | undefined {
  let depth = 0
  for (const { 0: mark, index } of code.slice(start).matchAll(MARK)) {
    if (depth === 0 && ends.includes(mark)) return start + index
    if ('<([{'.includes(mark)) depth++
    else if ('>)]}'.includes(mark)) depth--
  }
  return undefined
}

export function steadySignature(code: string): string {
  const owner = OWNER_OF_PROPERTY.exec(code)?.[0]
  const ownerEnd = owner && findEnd(code, owner.length + 1, ['>'])
  if (ownerEnd && /[.[]/.test(code[ownerEnd + 1] ?? '')) return owner + code.slice(ownerEnd + 1)
  const opening = FUNCTION_EXPRESSION.exec(code)?.[0]
  const thisEnd = opening && findEnd(code, opening.length, [',', ')'])
  return thisEnd ? opening + code.slice(thisEnd).replace(/^, /, '') : code
}
