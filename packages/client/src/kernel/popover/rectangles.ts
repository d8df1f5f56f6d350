export interface Point {
  x: number
  y: number
}

export interface Size {
  width: number
  height: number
}

export interface Rect {
  left: number
  top: number
  right: number
  bottom: number
}

/** Where `min` is above `max`, `min` wins. */
export const clamp = (min: number, value: number, max: number): number => {
  return Math.max(min, Math.min(value, max))
}

/** Zero inside. */
export const distance = ({ x, y }: Point, { left, top, right, bottom }: Rect): number => {
  return Math.hypot(x - clamp(left, x, right), y - clamp(top, y, bottom))
}

export const overlaps = (a: Rect, b: Rect): boolean => {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

/** The strip between two rectangles that face each other. */
export const between = (a: Rect, b: Rect): Rect => {
  const [x1, x2] = [Math.max(a.left, b.left), Math.min(a.right, b.right)]
  const [y1, y2] = [Math.max(a.top, b.top), Math.min(a.bottom, b.bottom)]
  return { left: Math.min(x1, x2), right: Math.max(x1, x2), top: Math.min(y1, y2), bottom: Math.max(y1, y2) }
}
