export type PublishedType = 'plan.changed' | 'plan.approved' | 'event.rejected';

/** NATS subjects. Pass `*` for every terminal. */
export const subjects = {
  in: (terminal: string) => `fairlead.in.${terminal}`,
  out: (terminal: string, type: PublishedType) => `fairlead.out.${terminal}.${type}`,
  dcsaIn: (terminal: string) => `fairlead.dcsa.in.${terminal}`,
  dcsaOut: (terminal: string) => `fairlead.dcsa.out.${terminal}`,
};

/** The JetStream streams that keep them. */
export const STREAMS = {
  in: { name: 'FAIRLEAD_IN', subject: subjects.in('*') },
  out: { name: 'FAIRLEAD_OUT', subject: 'fairlead.out.>' },
  dcsaIn: { name: 'FAIRLEAD_DCSA_IN', subject: subjects.dcsaIn('*') },
  dcsaOut: { name: 'FAIRLEAD_DCSA_OUT', subject: subjects.dcsaOut('*') },
} as const;
