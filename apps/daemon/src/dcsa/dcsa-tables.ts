import type { PortCallReply, TerminalCall } from '#formats';
import { PortCallTables } from '#store';

/** The store keeps the conversations as JSON, and only the daemon knows their shapes. */
export class DcsaTables extends PortCallTables<TerminalCall, PortCallReply> {}
