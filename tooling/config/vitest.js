import { defineConfig } from 'vitest/config';

// Workspace packages resolve to their sources, so a test never runs against a stale build.
export default defineConfig({
  ssr: { resolve: { conditions: ['@molp/source'] } },
  test: { include: ['{apps,packages,tooling}/*/test/**/*.test.ts'], testTimeout: 120_000 },
});
