export type {
  Access,
  Alternatives,
  Approval,
  ApprovedPlan,
  Assignment,
  CallHistoryEntry,
  CallRecord,
  CallRevision,
  Change,
  Diff,
  EventInput,
  EventRejected,
  Limit,
  Page,
  PerformanceReport,
  PlanApproved,
  PlanChanged,
  PlanVersion,
  ProblemDetails,
  Receipt,
  SailedStay,
  Scenario,
  StoredEvent,
  Terminal,
  TerminalStatus,
  Undo,
  VersionSummary,
  WhatIf,
  Why,
} from '#contracts';
export type { ClientOptions } from './connection.js';
export { FairleadClient } from './fairlead-client.js';
export { FairleadError } from './fairlead-error.js';
export type { FollowOptions } from './follow-stream.js';
export type { Adoptable, ImportOptions, TerminalClient } from './terminal-client.js';
export type { PageOptions, Period, UndoOptions } from './terminal-reader.js';
