export type {
  Access,
  Alternatives,
  Approval,
  ApprovedPlan,
  Assignment,
  CallHistoryEntry,
  CallRecord,
  Change,
  Diff,
  EventInput,
  EventRejected,
  Page,
  PlanApproved,
  PlanChanged,
  PlanVersion,
  ProblemDetails,
  Receipt,
  Scenario,
  StoredEvent,
  Terminal,
  TerminalStatus,
  Undo,
  VersionSummary,
  WhatIf,
} from '#contracts';
export type { ClientOptions } from './connection.js';
export { FairleadClient } from './fairlead-client.js';
export { FairleadError } from './fairlead-error.js';
export type { FollowOptions } from './follow-changes.js';
export type {
  Adoptable,
  ImportOptions,
  PageOptions,
  TerminalClient,
  UndoOptions,
} from './terminal-client.js';
