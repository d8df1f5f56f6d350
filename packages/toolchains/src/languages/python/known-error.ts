/** Wrong under three rules, since a project may turn any one off. */
export const KNOWN_ERROR = 'len(1); "".nothing; _probe: int = ""'
