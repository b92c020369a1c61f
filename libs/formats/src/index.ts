export { parseData, readDataFile, readScenarioFile } from './text/data-file.js';
export { decodeText } from './text/decode-text.js';
export { naming, readBytes } from './text/read-bytes.js';
export { FILE_LIMITS } from './table/sheet.js';

export type { BenchmarkFormat } from './benchmarks/read-benchmark.js';
export type { KnownCall } from './dcsa/port-call-in.js';
export type { PortCallReply } from './dcsa/port-call-out.js';
export type { Feedback, PortCallEvent } from './dcsa/port-call-schema.js';
export type { TerminalCall } from './dcsa/terminal-call.js';
export type { ExportRequest } from './export/export-file.js';
export type { CurrentCall, ImportedCall } from './import/ledger.js';
export type { TideResult } from './tide/read-tide-table.js';
export type { TideOptions } from './tide/tide-options.js';
export type { ImportResult } from './import/import-result.js';
export type { Mapping, ValidMapping } from './schedule/mapping.js';
export type { Problem } from './schedule/problems.js';
export type { Schedule, ScheduleRequest } from './import/read-schedule.js';
export type { TerminalAnswers } from './terminal/terminal-template.js';

/**
 * The readers and writers of every other format. They load several libraries, which a command that
 * reads only JSON should not wait for.
 */
export const loadFormats = () => import('./formats.js');
