export type {
  Access,
  Alternatives,
  Assignment,
  CallHistoryEntry,
  Change,
  Diff,
  EventInput,
  EventRejected,
  Page,
  PlanChanged,
  PlanVersion,
  ProblemDetails,
  Receipt,
  Scenario,
  StoredEvent,
  TerminalStatus,
  VersionSummary,
  WhatIf,
} from '#contracts';
export type { ClientOptions } from './connection.js';
export { FairleadClient } from './fairlead-client.js';
export { FairleadError } from './fairlead-error.js';
export type { FollowOptions } from './follow-changes.js';
export type { ImportOptions, PageOptions, TerminalClient } from './terminal-client.js';
