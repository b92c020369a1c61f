export * from './access/index.js';
export * from './settings/index.js';
export { type Daemon, startDaemon } from './start-daemon.js';
export { auditStore, type TerminalAudit } from './audit/audit-store.js';
export { Replay, type ReplayedVersion } from './replay/replay.js';
export { readEventLog } from './replay/event-log.js';
