import type { ReportKind } from '../state/use-desk-state.js';
import { CALL_REPORTS } from './call-reports.js';
import { QUAY_REPORTS } from './quay-reports.js';
import type { Kind } from './report-kind.js';

export const REPORT_KINDS: Record<ReportKind, Kind> = { ...CALL_REPORTS, ...QUAY_REPORTS };
