/** What an author can write in a definition, or give as popover options. */
export type Value = string | number | boolean | null | Value[] | Fields
/** An object's values, each with the offset of its key. */
export type Fields = Map<string, { value: Value; offset: number }>
