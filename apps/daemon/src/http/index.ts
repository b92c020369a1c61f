export { configureHttp } from './configure-http.js';
export { operationsOf } from './operations.js';
export { CURSOR, pageOf, type PageQuery, pageQuery, pageSchema, rangeOf } from './paging.js';
export { flag, instant, type PeriodQuery, periodQuery, wholeNumber } from './parameters.js';
export { problemOf } from './problem.filter.js';
export { Route, TERMINAL_PATH } from './route.js';
