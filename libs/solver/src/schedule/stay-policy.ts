import { type CompiledCall, NEVER } from '../problem/problem.js';
import { ZERO } from '../problem/zero.js';
import type { Random } from '../random/random.js';
import { type CraneShare, EXTRAS } from './crane-profile.js';

/** Steers the choice among stays away from what other calls will need. It is never negative. */
export interface Guide {
  priceOf(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
  ): number;
}

/**
 * How a stay is chosen. The one with the least score wins: its cost, plus the guide and the noise.
 */
export interface StayPolicy {
  /** Tries every place and start, and not only those where something has changed. */
  thorough: boolean;
  /** Takes at most this many cranes, if the call's minimum allows. */
  craneCap: number;
  /** Sails at the first chance, even where a longer stay with fewer cranes would cost less. */
  fastest: boolean;
  /** One of EXTRAS. */
  extras: number;
  /** With named cranes: lets go of those that the work does not need, even if they cost nothing. */
  frugal: boolean;
  /** With named cranes: prefers those that stand this many cranes up the rail from the vessel. */
  craneShift: number;
  /**
   * With named cranes: keeps to these sets, from slot `from` on, wherever they give the call its
   * minimum.
   */
  share: CraneShare | null;
  /** Up to this much is added to each score at random. */
  noise: number;
  guide: Guide | null;
  guideWeight: number;
}

/** By default the cheapest stay, for certain if cranes are only counted. */
export function stayPolicy(changes: Partial<StayPolicy> = {}): StayPolicy {
  const policy: StayPolicy = {
    thorough: true,
    craneCap: NEVER,
    fastest: false,
    extras: EXTRAS.first,
    frugal: false,
    craneShift: 0,
    share: null,
    noise: ZERO,
    guide: null,
    guideWeight: ZERO,
  };
  return Object.assign(policy, changes);
}

/** Cranes of a vessel lie side by side, so a shift of this many puts them all to one side of it. */
const FARTHEST_SHIFT = 6;

/** Varies which named cranes a call takes, so that its neighbours get other ones. */
export function drawCraneChoice(random: Random): Pick<StayPolicy, 'frugal' | 'craneShift'> {
  const craneShift = random.chance(0.4) ? 0 : random.between(-FARTHEST_SHIFT, FARTHEST_SHIFT);
  return { frugal: random.chance(0.5), craneShift };
}
