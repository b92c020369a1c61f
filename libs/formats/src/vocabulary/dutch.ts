import type { Language } from './language.js';

export const dutch: Language = {
  columns: {
    vessel: 'schip, scheepsnaam',
    otherVoyage: 'reis, reisnummer',
    length: 'lengte',
    draft: 'diepgang',
    moves: 'bewegingen',
    discharge: 'lossen',
    load: 'laden',
    berth: 'ligplaats',
    quay: 'kade',
    bollard: 'bolder, bolders, bolder van',
    bollardTo: 'bolder tot',
    status: 'status',
    service: 'dienst, lijndienst',
    line: 'rederij',
    side: 'zijde, afmeerzijde',
    remarks: 'opmerkingen, opmerking',
  },
  times: {
    arrival: 'aankomst',
    berthing: 'afmeren, aanmeren',
    departure: 'vertrek',
    estimated: 'verwacht, verwachte, gepland, geplande',
    actual: 'werkelijk, werkelijke',
    revised: 'herzien, herziene, nieuw, nieuwe, bijgewerkt',
    date: 'datum, dag',
    time: 'tijd',
    joining: 'van',
  },
  counts: {
    full: 'vol',
    empty: 'leeg',
    total: 'totaal',
  },
  statuses: {
    expected: 'verwacht, gepland, bevestigd, aangekomen, ten anker, afgemeerd, vertraagd',
    sailed: 'vertrokken, uitgevaren, afgerond',
    closed: 'gesloten',
    cancelled: 'geannuleerd, geannul, vervallen',
  },
  tides: {
    height: 'hoogte, waterstand',
    high: 'hoogwater',
    low: 'laagwater',
  },
};
