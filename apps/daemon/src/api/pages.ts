import { fileURLToPath } from 'node:url';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';

/** The built console, found from the sources too. */
const CONSOLE = new URL(
  '../../../../dist/apps/console/public',
  import.meta.url.replace(/\/dist(\/apps\/daemon\/src\/api\/[^/]+)$/, '$1'),
);

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-cache',
};

/** The console's files, and headers that let no page load anything from outside or be framed. */
export function servePages(app: NestExpressApplication): void {
  app.disable('x-powered-by');
  app.use((_request: Request, response: Response, next: NextFunction) => {
    response.set(HEADERS);
    next();
  });
  app.useStaticAssets(fileURLToPath(CONSOLE));
}
