import { z } from 'zod';
import { parseInput, timeSchema } from '#contracts';
import type { Listing } from '../schedule/fields.js';
import { shortList } from '../schedule/problems.js';
import type { Reading } from '../schedule/read-listings.js';
import { optional } from './port-call-schema.js';

const text = optional(z.string());
const list = <Item extends z.ZodType>(item: Item) => optional(z.array(item));

const placeSchema = z.object({
  location: optional(z.object({ UNLocationCode: text, facilitySMDGCode: text })),
});

const transportCallSchema = z.object({
  transportCallReference: z.string().min(1),
  statusCode: text,
  statusCodes: list(z.string()),
  timestamps: list(
    z.object({
      eventTypeCode: z.enum(['ARRI', 'DEPA']),
      eventClassifierCode: z.enum(['ACT', 'EST', 'PLN']),
      eventDateTime: timeSchema,
      facilityTypeCode: text,
    }),
  ),
});

const servicesSchema = z.array(
  z.object({
    carrierServiceCode: z.string(),
    vesselSchedules: list(
      z.object({
        vesselName: text,
        vesselIMONumber: text,
        vesselCallSign: text,
        transportCalls: list(placeSchema.loose()),
      }),
    ),
  }),
);

/**
 * The calls of an OVS 3.0 response at the mapping's location and facility. One that names no
 * facility counts for every facility.
 */
export function readVesselSchedules(
  data: unknown,
  { mapping, problems }: Reading,
): { listings: Listing[]; filteredOut: number } {
  const all = parseInput(servicesSchema, data).flatMap(({ vesselSchedules = [] }, service) =>
    vesselSchedules.flatMap(({ transportCalls = [], ...vessel }, schedule) =>
      transportCalls.map((call, index) => ({
        call,
        vessel,
        path: `[${service}].vesselSchedules[${schedule}].transportCalls[${index}]`,
      })),
    ),
  );
  const isAt = (code: string | undefined, wanted: string | undefined) =>
    wanted === undefined || code?.toUpperCase() === wanted.toUpperCase();
  const ours = all.filter(
    ({ call: { location } }) =>
      isAt(location?.UNLocationCode, mapping.location) &&
      isAt(location?.facilitySMDGCode ?? mapping.facility, mapping.facility),
  );

  const places = { location: new Set<string>(), facility: new Set<string>() };
  const listings = ours.map(({ call, vessel, path }): Listing => {
    const named = {
      vessel: vessel.vesselName,
      imo: vessel.vesselIMONumber,
      callSign: vessel.vesselCallSign,
    };
    const parsed = transportCallSchema.safeParse(call);
    if (!parsed.success) {
      for (const issue of parsed.error.issues)
        problems.badRow(`${[path, ...issue.path].join('.')}: ${issue.message}`, {});
      return {
        ...named,
        call:
          typeof call.transportCallReference === 'string' ? call.transportCallReference : undefined,
        isUnreadable: true,
      };
    }
    const listing = { ...named, ...listingOf(parsed.data) };
    if (listing.status === undefined) {
      places.location.add(call.location?.UNLocationCode ?? 'none');
      if (call.location?.facilitySMDGCode) places.facility.add(call.location.facilitySMDGCode);
    }
    return listing;
  });

  const unsettled = (['location', 'facility'] as const).find((option) => places[option].size > 1);
  if (unsettled) {
    problems.refuse(
      `the schedule covers ${shortList([...places[unsettled]], 20)}. Name yours with --${unsettled}`,
      { option: unsettled },
    );
  }
  return { listings: unsettled ? [] : listings, filteredOut: all.length - ours.length };
}

function listingOf({
  transportCallReference,
  statusCode,
  statusCodes,
  timestamps = [],
}: z.output<typeof transportCallSchema>): Listing {
  // PLN is the long-term schedule, so it ranks last. A time at the berth ranks above one at the
  // pilot station.
  const timeOf = (type: string, classifiers: string[], isAtBerth?: boolean) => {
    const found = timestamps
      .filter(
        ({ eventTypeCode, eventClassifierCode }) =>
          eventTypeCode === type && classifiers.includes(eventClassifierCode),
      )
      .map((stamp) => ({
        ...stamp,
        elsewhere: Number((stamp.facilityTypeCode ?? 'BRTH') !== 'BRTH'),
      }))
      .filter(({ elsewhere }) => isAtBerth === undefined || isAtBerth === !elsewhere)
      .sort(
        (a, b) =>
          classifiers.indexOf(a.eventClassifierCode) - classifiers.indexOf(b.eventClassifierCode) ||
          a.elsewhere - b.elsewhere,
      );
    return found.length > 0 ? Date.parse(found[0].eventDateTime) : undefined;
  };
  const eta = timeOf('ARRI', ['ACT', 'EST', 'PLN']);
  let etd = timeOf('DEPA', ['ACT', 'EST', 'PLN']);
  // Where only the arrival has been revised, the long-term departure is stale: the vessel still
  // needs its planned stay.
  const plannedArrival = timeOf('ARRI', ['PLN']);
  const isStale =
    etd !== undefined &&
    timeOf('DEPA', ['ACT', 'EST']) === undefined &&
    plannedArrival !== undefined &&
    eta !== plannedArrival;
  const hours = isStale && etd! > plannedArrival ? (etd! - plannedArrival) / 3_600_000 : undefined;
  if (hours && etd! <= eta!) etd = undefined;
  return {
    call: transportCallReference,
    status: (statusCodes ?? [statusCode]).find((code) => code === 'OMIT' || code === 'BLNK'),
    eta,
    etd,
    hours,
    arrived: timeOf('ARRI', ['ACT']),
    departed: timeOf('DEPA', ['ACT'], true),
  };
}
