/** Looks a value up, making it if need be, and drops the least recently used one past `most`. */
export function remember<T>(store: Map<string, T>, most: number, key: string, make: () => T): T {
  const value = store.get(key) ?? make()
  store.delete(key)
  store.set(key, value)
  if (store.size > most) store.delete(store.keys().next().value as string)
  return value
}
