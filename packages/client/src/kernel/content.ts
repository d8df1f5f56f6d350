import type { Content } from '../types.js'
import { div } from './dom.js'

/** A string becomes text, never markup. */
export const render = (given: Content): { heading?: HTMLElement; body: HTMLElement } => {
  const { title, content } = typeof given === 'string' || given instanceof Node ? { title: '', content: given } : given
  if (content == null) throw new TypeError('No content')
  return {
    heading: title ? div('heading', title) : undefined,
    body: div(content instanceof Node ? 'node' : 'text', content),
  }
}
