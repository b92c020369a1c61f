export { serversOf } from './database-url.js';
export { describeOutage, isDataError, isEncodingError, isOutage } from './errors.js';
