// In a file of its own because jest cannot read `import.meta`.
export const startWorker = (): Worker =>
  new Worker(/* webpackChunkName: "spell-worker" */ new URL('./spell-worker.ts', import.meta.url));
