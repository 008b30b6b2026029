import fs from 'node:fs';

/** The most bytes that this process has had resident. */
export function peakResident() {
  // On Linux, `maxRSS` starts at the size of the parent process. VmHWM starts afresh.
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * (/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
