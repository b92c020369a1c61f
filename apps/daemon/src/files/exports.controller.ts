import { pipeline } from 'node:stream/promises';
import { Controller, NotFoundException, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import { periodQuery, Route, TERMINAL_PATH, wholeNumber } from '../http/index.js';
import { ExportsService } from './exports.service.js';

const TABLES = ['plan', 'history', 'cranes', 'report'];
const FILES = [...TABLES.flatMap((table) => [`${table}.csv`, `${table}.xlsx`]), 'chart.svg'];
const querySchema = periodQuery.extend({
  version: wholeNumber(1).optional().describe('By default the current one'),
  shifts: z.string().max(200).optional().describe('For cranes, when shifts start: 06:00,18:00'),
});
/** Not an enum, since another name is a 404. */
const fileName = z.string().meta({ enum: FILES });
const download = z.file();

@Controller(`${TERMINAL_PATH}/exports`)
export class ExportsController {
  constructor(private readonly exports: ExportsService) {}

  @Route('get', ':file', {
    role: 'reader',
    summary: 'Download the plan, the chart, the history, the crane sheet or the report',
    gives: {
      'text/csv': download,
      'image/svg+xml': download,
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': download,
    },
  })
  async exportFile(
    @Param('terminal') terminal: string,
    @Param('file', { schema: fileName }) file: string,
    @Query({ schema: querySchema }) query: z.output<typeof querySchema>,
    @Res() response: Response,
  ): Promise<void> {
    if (!FILES.includes(file))
      throw new NotFoundException(
        `There is no export ${JSON.stringify(file)}. There are ${FILES.join(', ')}.`,
      );
    const { name, content } = await this.exports.download(terminal, file, query);
    await pipeline(content, response.attachment(name)).catch((error: NodeJS.ErrnoException) => {
      // A reader who leaves is no fault of ours.
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  }
}
