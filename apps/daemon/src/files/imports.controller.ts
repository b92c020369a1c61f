import {
  Controller,
  HttpException,
  HttpStatus,
  Param,
  Post,
  Query,
  Req,
  Res,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { parseInput, type ProblemDetails, terminalIdSchema } from '#contracts';
import { type ImportResult, loadFormats } from '#formats';
import { accessOf } from '../access/index.js';
import { ImportsService } from './imports.service.js';
import { readUpload } from './upload.js';

/** Each holds its upload in memory, and a worker thread. */
const MAX_IMPORTS_AT_ONCE = 3;

const flag = z.stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] }).optional();
const querySchema = z.strictObject({
  dryRun: flag,
  skipBadRows: flag,
  cancelMissing: flag,
  asOf: z.string().optional(),
  source: terminalIdSchema.optional(),
});

@Controller('api/v1/terminals/:terminal/imports')
export class ImportsController {
  private underWay = 0;

  constructor(private readonly imports: ImportsService) {}

  @Post()
  async upload(
    @Param('terminal') terminal: string,
    @Query() query: unknown,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const terminalId = parseInput(terminalIdSchema, terminal, ['terminal']);
    const options = { ...parseInput(querySchema, query), sentBy: accessOf(request).name };
    if (this.underWay >= MAX_IMPORTS_AT_ONCE) {
      throw new HttpException(
        `${MAX_IMPORTS_AT_ONCE} imports are under way, which is the limit. Try again shortly.`,
        HttpStatus.TOO_MANY_REQUESTS,
      );
    }
    this.underWay++;
    try {
      const result = await this.imports.import(terminalId, await readUpload(request), options);
      if (result.importable || options.dryRun) response.status(HttpStatus.OK).json(result);
      else
        response
          .status(HttpStatus.UNPROCESSABLE_ENTITY)
          .type('application/problem+json')
          .json(await refusalOf(result));
    } finally {
      this.underWay--;
    }
  }
}

/** Problem details, with the preview as an extension. */
async function refusalOf(
  preview: ImportResult,
): Promise<ProblemDetails & { preview: ImportResult }> {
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
