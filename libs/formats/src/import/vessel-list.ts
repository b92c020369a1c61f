import { InputError } from '#contracts';

import { chooseColumns } from '../schedule/choose-columns.js';
import { type Listing, nameKey, vesselKey } from '../schedule/fields.js';
import { findTable, openTableFile } from '../schedule/find-table.js';
import { placeOfProblem, Problems } from '../schedule/problems.js';
import type { Reading } from '../schedule/read-listings.js';
import { RowReader } from '../schedule/row-reader.js';
import { isAligned } from '../schedule/select-rows.js';

/** Seven digits, or nothing: files put 0 or a call sign where a vessel has no IMO number. */
export function imoOf(text: string | undefined): string | undefined {
  return /^(?:imo ?)?(?!0{7})(\d{7,8})(?:[.,]0+)?$/i.exec(
    text?.replace(/(?<=\d)[., ](?=\d{3})/g, '') ?? '',
  )?.[1];
}

/** The surest first. */
function keysOf({ imo, callSign, vessel }: Listing): string[] {
  return [
    imoOf(imo) && `imo ${imoOf(imo)}`,
    callSign && `sign ${nameKey(callSign)}`,
    vessel && `name ${vesselKey(vessel)}`,
  ].filter((key) => !!key) as string[];
}

/** Looks up the lengths that a schedule lacks. */
export class VesselList {
  private readonly vessels = new Map<string, Listing[]>();

  constructor(
    content: Uint8Array,
    { mapping: { vessels: mapping = {} }, local }: Reading,
    problems: Problems,
  ) {
    const own = new Problems();
    const table = findTable(openTableFile(content, mapping, own), mapping, own);
    const choice = chooseColumns(table, mapping, own, ['vessel', 'imo', 'callSign', 'length']);
    if (!choice.has('length') || choice.size < 2) {
      throw new InputError(
        'it needs a column of lengths, and one of names, IMO numbers or call signs. Name them under `vessels.columns` in a mapping file',
      );
    }
    const reader = new RowReader(table, choice, mapping, local, own);
    for (const row of table.rows.filter((candidate) => isAligned(candidate, table, choice, own))) {
      const vessel = reader.read(row);
      for (const key of vessel.length ? keysOf(vessel) : []) {
        if (!this.vessels.has(key)) this.vessels.set(key, []);
        this.vessels.get(key)!.push(vessel);
      }
    }
    for (const problem of own.list()) {
      if (problem.severity === 'error' && !problem.skippable) throw new InputError(problem.message);
      if (problem.option === 'encoding')
        problems.warn(
          'the encoding of the vessel list is a guess. If lengths are missing, give `vessels.encoding` in a mapping file',
        );
      if (problem.skippable)
        problems.warn(
          'the vessel list has rows that cannot be read',
          {},
          `${placeOfProblem(problem)} (${problem.message})`,
        );
    }
  }

  /**
   * More than one if the list disagrees with itself by over a metre, as it does for two vessels of
   * one name.
   */
  lengthsOf(listing: Listing): number[] {
    const imo = imoOf(listing.imo);
    const isAnother = (vessel: Listing) => imo !== undefined && (imoOf(vessel.imo) ?? imo) !== imo;
    const found = keysOf(listing).map((key) =>
      (this.vessels.get(key) ?? []).filter((vessel) => !isAnother(vessel)),
    );
    const lengths = [
      ...new Set(found.find(({ length }) => length > 0)?.map(({ length }) => length!)),
    ].sort((a, b) => b - a);
    return lengths[0] - lengths.at(-1)! <= 1 ? [lengths[0]] : lengths;
  }
}
