import { defineConfig } from 'vitest/config';

// Time-outs only catch hangs: speed is measured in bench/.
const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, setupFiles: ['tests/support/setup.ts'], testTimeout: 300_000, hookTimeout: 300_000 },
});

export default defineConfig({
  test: {
    // Many tests wait on a child process, so even two cores can keep two workers busy.
    maxWorkers: 2,
    projects: [
      project('unit', ['tests/**/*.test.ts'], ['tests/system/**', 'tests/cases/**']),
      project('cases', ['tests/cases/**/*.test.ts']),
      project('system', ['tests/system/**/*.test.ts']),
    ],
  },
});
