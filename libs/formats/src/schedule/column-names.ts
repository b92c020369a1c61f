import { type Field, FIELD_KINDS, FIELDS, nameKey } from './fields.js';

/** The usual headers of each field, best first. Case, accents, spaces and punctuation do not count. */
const USUAL_NAMES: Record<Field, string> = {
  call: `call, call id, call no, call number, call ref, call reference, call code, port call id, port call, port call no, local port call id,
    terminal call id, visit id, visit, visit no, visit ref, visit reference, vessel visit, vessel visit id, vessel call, vessel call id, vcn,
    rotation no, rotation number, escala, num escala, numero de escala, escala num, escale, numero escale, 모선항차, id, reference, ref`,
  vessel: `vessel, vessel name, name of vessel, ship, ship name, ship's name, name of ship, vsl, vsl name, mv, buque, nombre buque,
    nombre del buque, nave, barco, navio, nome do navio, embarcacao, vaixell, vaixell nom, navire, nom du navire, schiff, schiffsname, schip,
    scheepsnaam, gemi, 선명, 선박명, 모선명, 船名, 英文船名, name, nombre, nome, vessel voyage`,
  voyage: `voyage, voyage no, voyage number, voyage id, voyage ref, voy, voy no, voyage in, in voyage, voy in, in voy, inbound voyage, ib voyage,
    import voyage, viaje, viagem, viaggio, reise, 선사항차, 항차, 航次, 进口航次`,
  imo: `imo, imo no, imo nr, imo number, imo code, vessel imo, ship imo, vessel imo number, lloyds, lloyds no, lloyds number, numero imo`,
  callSign: `call sign, radio call sign, indicativo, rufzeichen, 호출부호, 呼号`,
  length: `loa, length, length overall, overall length, vessel length, ship length, vessel loa, lenght, len, eslora, comprimento, longueur,
    lunghezza, länge, laenge, lengte, 전장, 선박길이, 船长`,
  draft: `draft, draught, arrival draft, arrival draught, arr draft, draft arrival, draft arr, draft in, vessel draft, max draft, max draught,
    calado, calat, tirant d'eau, pescaggio, tiefgang, diepgang, 흘수, 吃水`,
  departureDraft: `departure draft, departure draught, dep draft, draft departure, draft dep, draft out, sailing draft, calado salida`,
  eta: `eta, eta berth, eta at berth, estimated time of arrival, expected time of arrival, estimated arrival, expected arrival, est arrival,
    exp arrival, planned arrival, scheduled arrival, arrival, arr, arrive, arrives, arriving, eta pilot, eta pilot station, eta pbp, llegada,
    llegada prevista, arribo, chegada, chegada prevista, previsao de chegada, arribada, arrivée, arrivo, ankunft, aankomst, 입항예정, 입항,
    预计到港, 预抵, etb, estimated time of berthing, estimated berthing, expected berthing, berthing, atraque, atracacao, 접안예정, 접안, 计划靠泊`,
  etd: `etd, etd berth, estimated time of departure, expected time of departure, estimated departure, expected departure, est departure,
    exp departure, planned departure, scheduled departure, requested departure, due, departure, dep, depart, departs, departing, ets,
    sailing, etu, unberthing, salida, salida prevista, zarpe, saida, saida prevista, partida, desatracacao, sortida, partenza, abfahrt,
    vertrek, 출항예정, 출항, 이안예정, 预计离港, 计划离泊`,
  earliest: `earliest, earliest arrival, earliest eta`,
  penaltyAfter: `penalty after`,
  deadline: `deadline, latest departure`,
  moves: `moves, total moves, moves total, container moves, crane moves, planned moves, est moves, estimated moves, expected moves, no of moves,
    number of moves, move count, mvs, lifts, total lifts, boxes, containers, movimientos, movimentos, moviments, mouvements, movimenti,
    bewegungen, 총물량, 작업량`,
  discharge: `discharge, discharges, discharging, disch, dischg, disc, dis, dsch, to discharge, unload, unloading, import, imports, descarga,
    desembarque, déchargement, sbarco, löschen, lossen, 양하, 양하수량, 卸箱`,
  load: `load, loads, loading, ldg, lod, to load, export, exports, carga, embarque, chargement, imbarco, laden, 적하, 선적, 적하수량, 装箱`,
  restow: `restow, restows, restowage, shift, shifts, shifting, rehandle, rehandles, remociones, remocao, umstau, 이적`,
  hours: `hours, work hours, working hours, handling hours, handling time, handling, berth hours, stay, stay hours, port stay, berth stay,
    duration, service time, duracion, duracao, durée, dauer`,
  hoursByBerth: `hours by berth`,
  minCranes: `min cranes, minimum cranes, cranes min, min qc, min gangs`,
  maxCranes: `max cranes, maximum cranes, cranes max, max qc, max gangs, cranes, no of cranes, number of cranes, gangs, gruas`,
  movesPerCraneHour: `moves per crane hour, crane rate, gmph, gcr`,
  berth: `preferred berth, berth, berth no, berth id, berth number, berth name, planned berth, berço, sitio, amarre, poste, ormeggio, liegeplatz,
    ligplaats, 선석, 泊位`,
  quay: `preferred quay, quay, quay id, quay name, berthing quay, wharf, pier, muelle, moll, cais, quai, banchina, kai, kade`,
  position: `preferred position, position, berth position, quay position, meter mark, metre mark`,
  status: `status, call status, vessel status, state, phase, estado, situacao, estat, statut, stato, 상태, 状态`,
  arrived: `ata, actual arrival, actual time of arrival, arrived`,
  berthed: `atb, ata berth, actual berthing, berthed, all fast`,
  departed: `atd, atd berth, actual departure, actual time of departure, departed, sailed`,
};

/** The same ideas as the scenario file spells them, for `--map`. */
const OTHER_FIELD_NAMES: Record<string, Field> = {
  lengthm: 'length',
  draftm: 'draft',
  departuredraftm: 'departureDraft',
  positionm: 'position',
};

const keysOf = (names: string) => names.split(',').map(nameKey);
export const DATE_WORDS = keysOf(
  'date, day, dt, fecha, fecha de, dia, data, data de, datum, 일자, 일, 日期',
);
export const TIME_WORDS = keysOf(
  'time, hour, hr, hora, hora de, heure, ora, zeit, uhrzeit, tijd, 시각, 시간, 时间',
);
const DATE_TIME_WORDS = keysOf(
  'date time, date and time, timestamp, fecha hora, fecha y hora de, data hora, 일시',
);

export interface NameMatch {
  field: Field;
  /** Lower is better. */
  rank: number;
  /** The name without its word for date or time: "ETA date" and "ETA time" share one. */
  stem: string;
}

const matches = new Map<string, NameMatch>();
for (const field of FIELDS) {
  const kind = FIELD_KINDS[field];
  const affixes = [
    '',
    ...(kind === 'time' ? [...DATE_TIME_WORDS, ...DATE_WORDS, ...TIME_WORDS] : []),
  ];
  keysOf(USUAL_NAMES[field]).forEach((stem, index) => {
    affixes.forEach((affix, affixIndex) => {
      const match = { field, rank: index + affixIndex / affixes.length, stem };
      for (const key of [stem + affix, affix + stem, ...(affix ? [`${affix}of${stem}`] : [])])
        if (!matches.has(key)) matches.set(key, match);
    });
  });
}

export function matchName(key: string): NameMatch | undefined {
  return matches.get(key);
}

/** The field that a user means by a word, such as `loa` or `lengthM` for `length`. */
export function fieldNamed(word: string): Field | undefined {
  const key = nameKey(word);
  return (
    FIELDS.find((field) => field.toLowerCase() === key) ??
    (Object.hasOwn(OTHER_FIELD_NAMES, key) ? OTHER_FIELD_NAMES[key] : matchName(key)?.field)
  );
}

const CANCELLED =
  /^(cancel|cnl|cxl|omit|blnk|blank|skip|void|deleted|anul|annul|storn|abgesagt|geannul|취소|取消)|(cancell?ed|omitted)$/;
const DEPARTED = /^(departed|sailed|출항완료|이안완료|已离港)$/;

export function meaningOfStatus(status = ''): 'cancelled' | 'departed' | undefined {
  const key = nameKey(status);
  return /^(not|un|re)/.test(key)
    ? undefined
    : CANCELLED.test(key)
      ? 'cancelled'
      : DEPARTED.test(key)
        ? 'departed'
        : undefined;
}
