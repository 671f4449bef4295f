// Metro's workers, if it starts any, load this too.
if (!process.send && require('node:worker_threads').isMainThread)
  process.on('exit', () => console.error(`Peak memory: ${process.resourceUsage().maxRSS} kB`));
