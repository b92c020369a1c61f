import { z } from 'zod';
import { InputError, timeSchema } from '#contracts';

// The official schema requires nothing and has no enums. A field that the plan depends on is
// checked here; one that is only echoed in replies is dropped if it would make a reply invalid.
const plainText = (maxLength: number) =>
  z
    .string()
    .min(1)
    .max(maxLength)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must hold no control characters');
const echoed = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
export const optional = <Schema extends z.ZodType>(schema: Schema) =>
  schema
    .nullish()
    .transform((value) => value ?? undefined)
    .optional();

export const isUuid = (text: string | undefined): text is string =>
  z.guid().safeParse(text).success;

const count = optional(z.int().min(0).max(50_000));
const bySize = z.object({
  totalUnits: count,
  size20Units: count,
  size40Units: count,
  size45Units: count,
});
const byType = z.object({
  totalUnits: optional(bySize),
  ladenUnits: optional(bySize),
  emptyUnits: optional(bySize),
  pluggedReeferUnits: optional(bySize),
  outOfGaugeUnits: optional(bySize),
});
const forecast = z.object({
  carrierCode: optional(plainText(20)),
  restowUnits: optional(bySize),
  loadUnits: optional(byType),
  dischargeUnits: optional(byType),
});

const unit = optional(z.enum(['MTR', 'FOT']));
const size = optional(z.number().min(0));
const voyage = echoed(
  z.object({
    carrierVoyageNumber: echoed(plainText(100)),
    universalVoyageReference: echoed(plainText(5)),
  }),
);

export const portCallEventSchema = z.object({
  eventID: optional(plainText(100)),
  eventUpdatedDateTime: optional(timeSchema),
  isFYI: optional(z.boolean()),
  portCall: optional(
    z.object({
      portCallID: optional(plainText(100)),
      portVisitReference: echoed(plainText(50)),
      UNLocationCode: echoed(z.string().regex(/^[A-Z]{2}[A-Z2-9]{3}$/)),
      isOmitted: optional(z.boolean()),
    }),
  ),
  terminalCall: optional(
    z.object({
      terminalCallID: optional(plainText(100)),
      terminalCallReference: echoed(plainText(100)),
      sequenceNumber: echoed(z.int32()),
      carrierServiceName: echoed(plainText(50)),
      serviceCodeOrReference: echoed(
        z.object({
          carrierServiceCode: echoed(plainText(100)),
          universalServiceReference: echoed(plainText(8)),
        }),
      ),
      exportVoyageNumberOrReference: voyage,
      importVoyageNumberOrReference: voyage,
      isOmitted: optional(z.boolean()),
    }),
  ),
  portCallService: optional(
    z.object({
      portCallServiceID: echoed(z.guid()),
      portCallServiceTypeCode: optional(plainText(50)),
      portCallServiceEventTypeCode: optional(z.enum(['ARRI', 'DEPA', 'STRT', 'CMPL'])),
      portCallPhaseTypeCode: echoed(plainText(4)),
      serviceLocation: echoed(z.object({ locationName: echoed(plainText(300)) })),
      isCanceled: optional(z.boolean()),
      isDeclined: optional(z.boolean()),
    }),
  ),
  vessel: optional(
    z.object({
      vesselIMONumber: echoed(z.string().regex(/^\d{7,8}$/)),
      vesselMMSINumber: echoed(z.string().regex(/^\d{9}$/)),
      vesselName: echoed(plainText(200)),
      vesselCallSign: echoed(plainText(10)),
      vesselSizeUnit: unit,
      lengthOverall: size,
      draftUnit: unit,
      draft: size,
      aftDraft: size,
      forwardDraft: size,
    }),
  ),
  timestamp: optional(
    z.object({
      classifierCode: z.enum(['EST', 'REQ', 'PLN', 'ACT']),
      serviceDateTime: timeSchema,
      delayReasonCodes: echoed(z.array(plainText(10)).max(20)),
      remark: echoed(plainText(500)),
    }),
  ),
  movesForecasts: optional(z.array(forecast).max(100)),
});

export type PortCallEvent = z.output<typeof portCallEventSchema>;

export interface Feedback {
  severity: 'ERROR' | 'WARN' | 'INFO';
  message: string;
  propertyPath?: string;
}

export const MAX_PORT_CALL_EVENTS = 1000;

/**
 * The events of a message, each still to be checked, so that a bad one does not spoil the others.
 */
export function eventsOfMessage(message: unknown): unknown[] {
  const events = (message as { events?: unknown } | null)?.events;
  if (!Array.isArray(events))
    throw new InputError(
      'a Port Call message is an object with a list of events: { "events": [ ... ] }',
    );
  if (events.length > MAX_PORT_CALL_EVENTS)
    throw new InputError(
      `the message has ${events.length} events. Send at most ${MAX_PORT_CALL_EVENTS} at a time`,
    );
  return events;
}

/**
 * Totals and their breakdown count the same boxes. A breakdown that falls short of its total is
 * incomplete, so the greater holds.
 */
function unitsOf({
  totalUnits = 0,
  size20Units = 0,
  size40Units = 0,
  size45Units = 0,
}: z.output<typeof bySize> = {}): number {
  return Math.max(totalUnits, size20Units + size40Units + size45Units);
}

export function movesOf({
  restowUnits,
  loadUnits,
  dischargeUnits,
}: z.output<typeof forecast>): number {
  const ofAllTypes = ({ totalUnits, ...types }: z.output<typeof byType> = {}) =>
    Math.max(
      unitsOf(totalUnits),
      Object.values(types).reduce((sum, sizes) => sum + unitsOf(sizes), 0),
    );
  return unitsOf(restowUnits) + ofAllTypes(loadUnits) + ofAllTypes(dischargeUnits);
}
