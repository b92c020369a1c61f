import { type Call, HOUR_MS, type Terminal } from '#contracts';

/** What a call is owed, given how it keeps to the arrival that its line has agreed. */
export interface WindowTerms {
  /** By how much it has missed its window; 0 if it has not. */
  missedByMs: number;
  /** The share that it pays of the weights on time. */
  share: number;
  /** Waiting before this time is paid at `earlyShare`. */
  opens: number;
  earlyShare: number;
  /** Infinite if the call has none. */
  due: number;
  penaltyAfter: number;
}

export function windowTermsOf({ windows }: Terminal, call: Call): WindowTerms {
  const eta = Date.parse(call.eta);
  const opens = windows && call.proForma !== undefined ? Date.parse(call.proForma) : eta;
  const { graceHours = 0, offWindowShare = 1 } = windows ?? {};
  const missedByMs = eta - opens > graceHours * HOUR_MS ? eta - opens : 0;
  const moved = (time?: string) => (time === undefined ? Infinity : Date.parse(time) + missedByMs);
  return {
    missedByMs,
    share: missedByMs > 0 ? offWindowShare : 1,
    opens,
    earlyShare: offWindowShare,
    due: moved(call.due),
    penaltyAfter: moved(call.penaltyAfter),
  };
}
