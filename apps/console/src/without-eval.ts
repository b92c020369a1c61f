import { config } from 'zod';

// Zod tries `eval` when the first schema is made, which the page's content security policy reports.
// This must be imported first.
config({ jitless: true });
