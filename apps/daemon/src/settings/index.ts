export { readSettings } from './read-settings.js';
export { secretHider, withoutCredentials } from './secrets.js';
export type { DaemonSettings, Settings } from './settings-schema.js';
