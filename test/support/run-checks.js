/**
 * Runs `{ name, run }` checks that need more than Mocha's setup gives, prints a line for each, and sets the exit status.
 * Words on the command line pick the checks whose names hold them all. A check with `skip` says why it cannot run.
 */
export async function runChecks(checks, { concurrency = 1 } = {}) {
  const words = process.argv.slice(2);
  const queue = checks.filter(({ name }) => words.every((word) => name.includes(word)));
  let passed = 0;
  let failed = 0;

  async function work() {
    while (queue.length) {
      const { name, run, skip } = queue.shift();
      if (skip) {
        console.log(`skip  ${name}: ${skip}`);
        continue;
      }
      try {
        await run();
        passed++;
        console.log(`ok    ${name}`);
      } catch (error) {
        failed++;
        console.log(`FAIL  ${name}\n${error.message.replace(/^/gm, '      ')}`);
      }
    }
  }

  await Promise.all(Array.from({ length: concurrency }, work));
  console.log(`${passed} passed, ${failed} failed`);
  if (failed || !passed) process.exitCode = 1;
}
