const POLL_MS = 500;

/** Calls back once the process that started the kernel is gone, so that no kernel outlives its Jupyter. */
export function watchParent(onGone: () => void): void {
  const parent = process.ppid;
  // Jupyter names itself, in case a wrapper script stands between us. On Windows the number is a handle, not an id.
  const jupyter = process.platform === 'win32' ? 0 : Number(process.env.JPY_PARENT_PID);
  const watched = [parent, jupyter].filter((pid) => pid > 1 && isAlive(pid));
  setInterval(() => {
    if (process.ppid !== parent || !watched.every(isAlive)) onGone();
  }, POLL_MS).unref();
}

function isAlive(pid: number): boolean {
  try {
    // Signal 0 only asks, and Node has it on Windows too.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
