export { serversOf } from './database-url.js';
export { describeOutage, isDataError, isEncodingError, isOutage, UNREACHABLE } from './errors.js';
