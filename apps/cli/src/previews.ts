import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { TerminalClient } from '#client';
import { type Assignment, type EventInput, InputError, type WhatIf } from '#contracts';
import { countLabel, numberLabel, printJson, printLines } from '#printing';
import { carryOut, NO_WAIT, requireVersion, type WaitOptions } from './carry-out.js';
import { namesOf } from './vessels.js';

export interface PreviewOptions extends WaitOptions {
  plan?: boolean;
  save?: string;
  apply?: boolean;
}

/** What it takes to apply a preview. */
export interface Offer {
  baseVersion: number;
  assignments: Assignment[];
  events: EventInput[];
}

export function addPreviewOptions(command: Command): Command {
  return command
    .option('--plan', 'print the whole plan too')
    .option('--save <file>', 'keep it, for `fairlead adopt FILE` to apply exactly what is shown')
    .option('--apply', 'apply exactly what is shown, at once')
    .option(...NO_WAIT);
}

function differenceLabel({ cost, baseCost, costDifference }: WhatIf): string {
  const amount = numberLabel(Math.abs(costDifference));
  const total = `cost ${numberLabel(cost.total)}`;
  if (amount === '0') return `${total}, as before`;
  return `${total} instead of ${numberLabel(baseCost.total)}, so ${amount} ${costDifference < 0 ? 'less' : 'more'}`;
}

export async function printPreview(preview: WhatIf, { json, plan }: PreviewOptions): Promise<void> {
  if (json) return printJson(preview);
  const { changeLines, planLines, remarkLines } = await import('./plan-lines.js');
  const { baseVersion, changes, scenario } = preview;
  printLines([
    `${countLabel(changes.length, 'change')} to version ${baseVersion}; ${differenceLabel(preview)}`,
    ...changeLines(changes),
    ...(plan
      ? ['', ...planLines(scenario, preview)]
      : remarkLines(preview, namesOf(scenario.calls))),
  ]);
}

/** For `--dry-run`. */
export async function tryOut(terminal: TerminalClient, options: WaitOptions, events: EventInput[]) {
  await printPreview(await terminal.whatIf(events), options);
  if (!options.json) printLines(['Nothing was stored.']);
}

/** Prints a preview, and saves or applies it if the options say so. */
export async function offerPreview(
  terminal: TerminalClient,
  options: PreviewOptions,
  offer: WhatIf & Offer,
): Promise<void> {
  const { json, save, apply } = options;
  // A program gets one JSON value: with --apply, the receipt.
  if (!(json && apply)) await printPreview(offer, options);
  if (save !== undefined)
    await writeFile(save, JSON.stringify(offer)).catch((error: Error) => {
      throw new InputError(`--save: ${error.message}`);
    });
  if (apply) return applyOffer(terminal, options, offer);
  const next = save === undefined ? 'add --apply, or --save FILE' : `run: fairlead adopt ${save}`;
  if (!json) printLines([`Nothing was stored. To apply it, ${next}`]);
}

export async function applyOffer(
  terminal: TerminalClient,
  options: WaitOptions,
  { baseVersion, assignments, events }: Offer,
): Promise<void> {
  await requireVersion(terminal, baseVersion);
  await carryOut(terminal, options, events, () => terminal.adopt({ assignments }, { events }));
}
