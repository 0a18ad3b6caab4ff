const BAR_WIDTH = 24;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Such as `[######------] 120/240 files, 2 failed, 35 s left`. */
export function progressLine(done: number, total: number, failed: number, elapsedSeconds: number): string {
  const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
  const failures = failed > 0 ? `, ${failed} failed` : "";
  return `[${bar}] ${done}/${total} files${failures}, ${duration((elapsedSeconds / done) * (total - done))} left`;
}
