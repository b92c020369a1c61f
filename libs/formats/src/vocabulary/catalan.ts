import type { Language } from './language.js';

export const catalan: Language = {
  columns: {
    vessel: 'vaixell, vaixell nom, nom del vaixell',
    otherVoyage: 'viatge',
    length: 'eslora',
    draft: 'calat',
    moves: 'moviments',
    discharge: 'descàrrega',
    load: 'càrrega',
    berth: 'amarrador',
    quay: 'moll',
    bollard: 'norai, norais',
    status: 'estat',
    service: 'servei',
    line: 'naviliera, línia',
    side: 'costat',
    remarks: 'observacions',
  },
  times: {
    arrival: 'arribada',
    berthing: 'atracada, atracament',
    departure: 'sortida',
    estimated: 'prevista, previsió, estimada',
    actual: 'real, efectiva',
    revised: 'revisada, actualitzada, nova',
    date: 'data, dia',
    time: 'hora',
    joining: 'de, d, i',
  },
  counts: {
    full: 'plens',
    empty: 'buits',
    total: 'total',
  },
  statuses: {
    expected: 'prevista, previst, confirmada, autoritzada, fondejat, atracat, iniciada',
    sailed: 'finalitzada, finalitzat, sortit, salpat',
    cancelled: 'cancel·lada, cancel·lat, anul·lada, anul·lat',
  },
  tides: {
    height: 'alçada, nivell',
    high: 'plenamar',
    low: 'baixamar',
  },
};
