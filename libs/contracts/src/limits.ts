/**
 * Each is well above real use. Together they bound the memory and time that any one input can take.
 */
export const LIMITS = {
  eventBytes: 512 * 1024,
  eventDepth: 16,
  batchEvents: 20_000,
  batchBytes: 16 * 1024 * 1024,
  uploadBytes: 10 * 1024 * 1024,
  heldEvents: 20_000,
  /** Retractions of retractions, in one chain. */
  retractionDepth: 16,
  /** Outages of one terminal that have not ended. */
  openOutages: 2000,
  /** In one scenario, and so in a terminal's horizon. */
  calls: 2500,
  /** From the first slot to the latest ETA or pin. */
  slots: 50_000,
  /** Positions on the grid of all continuous quays, plus berths. */
  gridCells: 10_000,
  /** Calls times grid cells, which decides a solver's memory. */
  callCells: 2_000_000,
  /**
   * The slots of all stays times grid cells, which decides a solver's time. 2,400 ordinary calls on
   * 8 km of quay in slots of 5 minutes come to a fifth of it.
   */
  problemSize: 2_000_000_000,
  quays: 64,
  berthsPerQuay: 500,
  cranesPerQuay: 100,
  tideWindows: 5000,
  bollardsPerQuay: 2000,
  /** On cranes and movements: the standing ones of a terminal, and again those of a scenario. */
  capacityLimits: 500,
  /** Under way at once in one daemon. */
  whatIfs: 8,
  streams: 1000,
} as const;
