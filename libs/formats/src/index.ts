export { readDataFile, readScenarioFile } from './text/data-file.js';
export { decodeText } from './text/decode-text.js';
export { readBytes } from './text/read-bytes.js';
