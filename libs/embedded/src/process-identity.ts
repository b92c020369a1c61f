import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/**
 * Tells a process from a later one with the same id, as after a reboot or in a restarted container.
 * Undefined when it has ended, even if no parent has collected it yet.
 */
export function identityOf(pid: number): string | undefined {
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  try {
    if (process.platform !== 'linux') {
      const line = execFileSync('ps', ['-o', 'state=,lstart=,comm=', '-p', String(pid)], {
        encoding: 'utf8',
        env: { LC_ALL: 'C' },
      });
      return line.startsWith('Z') ? undefined : line.replace(/^\S+\s+/, '').trim();
    }
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const command = stat.slice(stat.indexOf('(') + 1, stat.lastIndexOf(')'));
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [threads, startTicks] = [fields[16], fields[18]];
    // The first thread can be a zombie while the others still hold the files and ports.
    if (state === 'Z' && threads === '1') return undefined;
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${startTicks} ${command}`;
  } catch {
    return undefined;
  }
}
