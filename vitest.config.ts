import { defineConfig } from 'vitest/config'

const LONG = '**/*.long.test.js'
/** The files whose tests run at each width. */
const BY_WIDTH = 'packages/client/test/{foreign,hover,notes,placement,readers}.test.js'

export default defineConfig({
  test: {
    // Generous, since no test is about speed.
    testTimeout: 300_000,
    hookTimeout: 900_000,
    // Browser tests mostly wait.
    maxWorkers: 3,
    expect: { poll: { timeout: 10_000 }, requireAssertions: true },
    // The built package runs as Node loads it for users.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['packages/*/test/**/*.test.js', 'fixtures/*.test.js'],
          exclude: [LONG],
          env: { WIDTHS: '1280' },
        },
      },
      { extends: true, test: { name: 'narrow', include: [BY_WIDTH], env: { WIDTHS: '320' } } },
      { extends: true, test: { name: 'long', include: [`packages/*/test/${LONG}`, `fixtures/${LONG}`] } },
    ],
  },
})
