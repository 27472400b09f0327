import { readFileSync } from 'node:fs';
import { arch, cpus, type } from 'node:os';

export function describeMachine(): string {
  return `${cpus()[0]?.model.trim() ?? 'unknown processor'}, ${type()} ${arch()}, Node ${process.versions.node}`;
}

/** The most memory that this process has held. */
export function peakMegabytes(): number {
  try {
    // On Linux `maxRSS` starts from that of the parent, and this figure does not.
    const kilobytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
    if (kilobytes) return Number(kilobytes) / 1024;
  } catch {
    // Other systems have no such file.
  }
  return process.resourceUsage().maxRSS / 1024;
}
