import type { StayList } from '../bound/stay-list.js';
import type { Problem } from '../problem/problem.js';
import { twinBerths } from './twin-berths.js';
import { MipModel } from './highs/mip-model.js';
import { type CompiledStay, stayAt, staysClash } from './stay.js';

const clearOf = ({ call, end }: CompiledStay) => end + call.turnoverSlots;

/**
 * The set-partitioning model for calls that need no cranes: a binary for each stay, one stay for
 * each call, and one vessel in each cell and slot. Only the rows that no other row implies are
 * written.
 *
 * Berths that are alike in every way count as one berth with room for several vessels, which
 * removes the symmetry between them. Stays that keep within that room can always be dealt out to
 * the berths, in the order of their starts.
 */
export class SetPartitioning {
  readonly model = new MipModel();
  /** Some call has no stay. */
  readonly empty: boolean;
  private readonly stays: CompiledStay[] = [];
  /** For each cell, the first of its twins; and for that one, how many they are. */
  private readonly firstTwin: Int32Array;
  private readonly room: Int32Array;

  constructor(problem: Problem, lists: StayList[]) {
    const twins = twinBerths(problem, true);
    this.firstTwin = new Int32Array(problem.cellCount);
    this.room = new Int32Array(problem.cellCount);
    for (let cell = 0; cell < problem.cellCount; cell++) {
      this.firstTwin[cell] = twins[cell - 1] === 1 ? this.firstTwin[cell - 1] : cell;
      this.room[this.firstTwin[cell]]++;
    }
    const berthed = lists
      .filter(({ call, count }) => call.berthed && count > 0)
      .map((list) => stayAt(list, 0));
    this.empty = !lists.every((list) => this.addCall(list, berthed));
    this.addCells();
  }

  staysOf(values: Float64Array): CompiledStay[] {
    const freeFrom = new Int32Array(this.room.length);
    const chosen = this.stays
      .filter((_, column) => values[column] > 0.5)
      .sort((a, b) => a.start - b.start);
    return chosen.map((stay) => {
      const first = stay.call.places.cellFrom[stay.place];
      let twin = 0;
      while (twin + 1 < this.room[first] && freeFrom[first + twin] > stay.start) twin++;
      freeFrom[first + twin] = clearOf(stay);
      return { ...stay, place: stay.place + twin };
    });
  }

  private addCall(list: StayList, berthed: CompiledStay[]): boolean {
    const { places } = list.call;
    const columns = new Map<number, number>();
    for (let at = 0; at < list.count; at++) {
      const stay = stayAt(list, at);
      if (!list.call.berthed)
        stay.place -= places.cellFrom[stay.place] - this.firstTwin[places.cellFrom[stay.place]];
      const key = stay.start * places.count + stay.place;
      if (columns.has(key) || berthed.some((other) => staysClash(stay, other))) continue;
      columns.set(key, this.model.binary(list.cost[at]));
      this.stays.push(stay);
    }
    this.model.count(1, columns.values(), 1);
    return columns.size > 0;
  }

  private addCells(): void {
    const { stays } = this;
    const covering = Array.from(this.room, (): number[] => []);
    const begun = new Uint8Array(this.room.length);
    const ended = new Uint8Array(this.room.length);
    for (const column of [...stays.keys()].sort((a, b) => stays[a].start - stays[b].start)) {
      const { call, place } = stays[column];
      if (call.berthed) continue;
      begun[call.places.cellFrom[place]] = ended[call.places.cellTo[place] - 1] = 1;
      for (let cell = call.places.cellFrom[place]; cell < call.places.cellTo[place]; cell++)
        covering[cell].push(column);
    }
    let fresh = false;
    covering.forEach((columns, cell) => {
      fresh ||= begun[cell] === 1;
      if (!fresh || ended[cell] === 0) return;
      fresh = false;
      this.addCell(columns, this.room[cell]);
    });
  }

  /**
   * `columns` are by start. A row is needed only where a stay has just begun and one is about to
   * end.
   */
  private addCell(columns: number[], room: number): void {
    const { stays } = this;
    let lying: number[] = [];
    let firstEnd = Infinity;
    columns.forEach((column, at) => {
      lying.push(column);
      firstEnd = Math.min(firstEnd, clearOf(stays[column]));
      const nextStart = stays[columns[at + 1]]?.start ?? Infinity;
      if (nextStart < firstEnd) return;
      if (new Set(lying.map((own) => stays[own].call)).size > room)
        this.model.count(0, lying, room);
      lying = lying.filter((own) => clearOf(stays[own]) > nextStart);
      firstEnd = lying.reduce((first, own) => Math.min(first, clearOf(stays[own])), Infinity);
    });
  }
}
