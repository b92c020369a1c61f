import { Controller, HttpException, HttpStatus, Param, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { type ProblemDetails, terminalIdSchema } from '#contracts';
import { type ImportResult, loadFormats, type TideResult } from '#formats';
import { accessOf } from '../access/index.js';
import { flag, Route, TERMINAL_PATH } from '../http/index.js';
import { ImportsService } from './imports.service.js';
import { readTideUpload, readUpload } from './upload.js';

/** Each holds its upload in memory, and a worker thread. */
const MAX_IMPORTS_AT_ONCE = 3;

const querySchema = z.strictObject({
  dryRun: flag.describe('Only show how it is read and what it would change'),
  skipBadRows: flag.describe('Import the good rows of a file that has bad ones'),
  cancelMissing: flag.describe('Cancel the calls that an earlier import had and this one lacks'),
  asOf: z.string().optional().describe('When the line-up was issued'),
  source: terminalIdSchema.optional().describe('A name for the feed'),
});
const formSchema = z.object({
  file: z.file(),
  vessels: z.file().optional(),
  mapping: z.file().optional(),
  terminal: z.file().optional(),
  options: z.string().optional(),
});

const tideQuerySchema = z.strictObject({
  dryRun: flag.describe('Only work out the windows. The terminal need not be configured'),
});
const tideFormSchema = z.object({
  file: z.file(),
  options: z.string().describe('JSON with depthM and underKeelM, and perhaps timeZone and unit'),
});

type Result = ImportResult | TideResult;

@Controller(TERMINAL_PATH)
export class ImportsController {
  private underWay = 0;

  constructor(private readonly imports: ImportsService) {}

  @Route('post', 'imports', {
    role: 'planner',
    summary: 'Import a line-up: a spreadsheet, CSV, a web page, DCSA OVS or EDIFACT IFTSAI',
    takes: { 'multipart/form-data': formSchema },
    gives: z
      .looseObject({})
      .describe('The columns as read, the calls, the problems and the events'),
  })
  async importSchedule(
    @Param('terminal', { schema: terminalIdSchema }) terminalId: string,
    @Query({ schema: querySchema }) query: z.output<typeof querySchema>,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const options = { ...query, sentBy: accessOf(request).name };
    await this.answer(response, query.dryRun, async () =>
      this.imports.import(terminalId, await readUpload(request), options),
    );
  }

  @Route('post', 'tide-table', {
    role: 'planner',
    summary: 'Work out the tidal windows from a tide table, and put them in force',
    takes: { 'multipart/form-data': tideFormSchema },
    gives: z.looseObject({}).describe('The tide, a summary of the table, and the problems'),
  })
  async importTideTable(
    @Param('terminal', { schema: terminalIdSchema }) terminalId: string,
    @Query({ schema: tideQuerySchema }) query: z.output<typeof tideQuerySchema>,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const options = { ...query, sentBy: accessOf(request).name };
    await this.answer(response, query.dryRun, async () =>
      this.imports.importTide(terminalId, await readTideUpload(request), options),
    );
  }

  private async answer(response: Response, isDryRun = false, take: () => Promise<Result>) {
    if (this.underWay >= MAX_IMPORTS_AT_ONCE) {
      throw new HttpException(
        `${MAX_IMPORTS_AT_ONCE} imports are under way, which is the limit. Try again shortly.`,
        HttpStatus.TOO_MANY_REQUESTS,
      );
    }
    this.underWay++;
    try {
      const result = await take();
      if (result.importable || isDryRun) return void response.status(HttpStatus.OK).json(result);
      response.status(HttpStatus.UNPROCESSABLE_ENTITY).type('application/problem+json');
      response.json(await refusalOf(result));
    } finally {
      this.underWay--;
    }
  }
}

/** Problem details, with the preview as an extension. */
async function refusalOf(preview: Result): Promise<ProblemDetails & { preview: Result }> {
  const { placeOfProblem } = await loadFormats();
  const errors = preview.problems
    .filter(({ severity }) => severity === 'error')
    .map((problem) => ({ path: placeOfProblem(problem), message: problem.message }));
  const first = [errors[0].path, errors[0].message].filter(Boolean).join(': ');
  const detail = `Nothing is imported, because of ${errors.length === 1 ? 'an error' : `${errors.length} errors. The first`}: ${first}`;
  return {
    type: 'about:blank',
    title: 'Unprocessable Entity',
    status: HttpStatus.UNPROCESSABLE_ENTITY,
    detail,
    errors,
    preview,
  };
}
