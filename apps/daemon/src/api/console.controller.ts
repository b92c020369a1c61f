import { fileURLToPath } from 'node:url';
import { Controller, Next, Param, Res } from '@nestjs/common';
import type { NextFunction, Response } from 'express';
import { Route } from '../http/index.js';

/** The built console, found from the sources too. */
const FOLDER = fileURLToPath(
  new URL(
    '../../../../dist/apps/console/public',
    import.meta.url.replace(/\/dist(\/apps\/daemon\/src\/api\/[^/]+)$/, '$1'),
  ),
);

@Controller()
export class ConsoleController {
  @Route('get', '{:name.:extension}', { role: 'anyone' })
  file(
    @Param() { name = 'index', extension = 'html' }: { name?: string; extension?: string },
    @Res() response: Response,
    @Next() next: NextFunction,
  ): void {
    response.sendFile(`${name}.${extension}`, { root: FOLDER }, (error) => {
      if (error && !response.headersSent) next();
    });
  }
}
