/** One message of a stream. A redelivery has the same `sequence` and `storedAtMs`. */
export interface Delivery {
  subject: string;
  body: Uint8Array;
  sequence: number;
  /** When JetStream stored it. Sequences start again in a stream that was lost, so only the two together name a message. */
  storedAtMs: number;
}
