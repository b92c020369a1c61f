import type { Solution } from '../schedule/solution.js';

const STOP = 0;
const LOCK = 1;
const REVISION = 2;
const PRICED_SLOTS = 3;
const PRICE_REVISION = 4;
/** One is spare, as the figures must begin at a multiple of 8 bytes. */
const FLAGS = 6;
const BOUND = 0;
const SECONDS_TO_BEST = 1;
const PARTIAL_BOUND = 2;
const PARTIAL_KEY = 3;
const FIGURES = 4;
const HEADER_BYTES = FLAGS * 4 + FIGURES * 8;

/** Address space only: pages are committed as the buffer grows to hold a solution and prices. */
const MAX_BYTES = 2 ** 29;

/** ES2024, which Node 20 has. */
interface GrowableBuffer extends SharedArrayBuffer {
  grow(byteLength: number): void;
}
const GrowableBuffer = SharedArrayBuffer as unknown as new (
  byteLength: number,
  options: { maxByteLength: number },
) => GrowableBuffer;

/**
 * The memory that the threads of one run share: a stop flag, the best bound, the best solution and,
 * after it, prices.
 */
export class Exchange {
  private readonly flags: Int32Array;
  private readonly figures: Float64Array;

  constructor(
    readonly buffer: SharedArrayBuffer = new GrowableBuffer(HEADER_BYTES, {
      maxByteLength: MAX_BYTES,
    }),
  ) {
    this.flags = new Int32Array(buffer, 0, FLAGS);
    this.figures = new Float64Array(buffer, FLAGS * 4, FIGURES);
  }

  stop(): void {
    Atomics.store(this.flags, STOP, 1);
  }

  get stopped(): boolean {
    return Atomics.load(this.flags, STOP) === 1;
  }

  /** Grows with each solution written; 0 while there is none. */
  get revision(): number {
    return Atomics.load(this.flags, REVISION);
  }

  get bound(): number {
    return this.figures[BOUND];
  }

  get secondsToBest(): number {
    return this.figures[SECONDS_TO_BEST];
  }

  raiseBound(bound: number): void {
    this.locked(() => (this.figures[BOUND] = Math.max(this.figures[BOUND], bound)));
  }

  /** A bound for the solutions that leave out certain calls. `key` stands for those calls. */
  setPartialBound(key: number, bound: number): void {
    this.locked(() => {
      this.figures[PARTIAL_KEY] = key;
      this.figures[PARTIAL_BOUND] = bound;
    });
  }

  partialBound(key: number): number {
    return this.figures[PARTIAL_KEY] === key ? this.figures[PARTIAL_BOUND] : 0;
  }

  /** Grows each time that prices are shared. */
  get priceRevision(): number {
    return Atomics.load(this.flags, PRICE_REVISION);
  }

  /** The slots that the shared prices cover; 0 until there are some. */
  get pricedSlots(): number {
    return Atomics.load(this.flags, PRICED_SLOTS);
  }

  sharePrices(after: Solution, slots: number, values: Float64Array): void {
    this.locked(() => {
      this.reserve(pricesOffset(after) + values.byteLength);
      this.prices(after, values.length).set(values);
      Atomics.store(this.flags, PRICED_SLOTS, slots);
      Atomics.add(this.flags, PRICE_REVISION, 1);
    });
  }

  prices(after: Solution, length: number): Float64Array {
    return new Float64Array(this.buffer, pricesOffset(after), length);
  }

  /** Call it under the lock, as `write` too. */
  read(into: Solution): void {
    into.bytes.set(new Uint8Array(this.buffer, HEADER_BYTES, into.bytes.length));
  }

  write({ bytes }: Solution, seconds: number): void {
    this.reserve(HEADER_BYTES + bytes.length);
    new Uint8Array(this.buffer, HEADER_BYTES, bytes.length).set(bytes);
    this.figures[SECONDS_TO_BEST] = seconds;
    Atomics.add(this.flags, REVISION, 1);
  }

  locked(work: () => void): void {
    while (Atomics.compareExchange(this.flags, LOCK, 0, 1) !== 0)
      Atomics.wait(this.flags, LOCK, 1, 50);
    try {
      work();
    } finally {
      Atomics.store(this.flags, LOCK, 0);
      Atomics.notify(this.flags, LOCK);
    }
  }

  private reserve(byteLength: number): void {
    if (this.buffer.byteLength < byteLength) (this.buffer as GrowableBuffer).grow(byteLength);
  }
}

function pricesOffset({ bytes }: Solution): number {
  return HEADER_BYTES + Math.ceil(bytes.length / 8) * 8;
}
