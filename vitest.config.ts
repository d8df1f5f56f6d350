import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.js', 'fixtures/*.test.js'],
    // Generous, since no test is about speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    maxWorkers: 4,
    expect: { poll: { timeout: 5000 }, requireAssertions: true },
    // The built package runs as Node loads it for users.
    server: { deps: { external: [/\/dist\//] } },
  },
})
