/** An option that cannot be used. */
export class OptionError extends TypeError {}

export function expectOption(name: string, holds: boolean, wanted: string): void {
  if (!holds) throw new OptionError(`Option \`${name}\` must be ${wanted}.`)
}

export const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
