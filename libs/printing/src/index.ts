export { ProgressLine } from './progress-line.js';
export { type Column, markdownTable, tableLines } from './table.js';
export { countLabel, numberLabel, printable, printJson, printLines } from './text.js';
