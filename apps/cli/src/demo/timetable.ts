import { type AnnouncedCall, formatTime, HOUR_MS } from '#contracts';

const WEEK_MS = 168 * HOUR_MS;

type Service = [
  code: string,
  vessel: string,
  lengthM: number,
  draftM: number,
  etaHour: number,
  moves: number,
  quay: string,
  positionM: number,
];

/**
 * Invented weekly services. Hours count from the demo's first start, so those before 0 are
 * alongside by then.
 */
const SERVICES: Service[] = [
  ['AS1', 'Meridian Albatross', 366, 13.8, -9, 2160, 'Ocean', 0],
  ['NA1', 'Borealis Petrel', 294, 12.6, -4, 1120, 'Ocean', 400],
  ['BF1', 'Little Dunlin', 152, 8.4, -2, 420, 'River', 0],
  ['MD1', 'Levant Shearwater', 260, 12.1, 3, 720, 'Ocean', 780],
  ['IF1', 'Coastal Turnstone', 168, 9.2, 5, 380, 'River', 210],
  ['SA1', 'Austral Skua', 333, 13.5, 14, 1400, 'Ocean', 400],
  ['BF2', 'Little Sanderling', 141, 7.9, 15, 340, 'River', 0],
  ['AS2', 'Meridian Frigatebird', 399, 15.4, 18, 2640, 'Ocean', 0],
  ['WA1', 'Harmattan Tern', 228, 11.8, 22, 610, 'Ocean', 840],
  ['NF1', 'Fjord Eider', 158, 8.8, 25, 450, 'River', 210],
  ['BF3', 'Little Redshank', 134, 7.6, 31, 300, 'River', 0],
  ['NA2', 'Borealis Fulmar', 300, 13.1, 35, 1200, 'Ocean', 440],
  ['IB1', 'Iberian Avocet', 210, 10.9, 39, 540, 'Ocean', 860],
  ['IF2', 'Coastal Curlew', 172, 9.5, 43, 520, 'River', 210],
  ['ME1', 'Monsoon Tropicbird', 347, 14.6, 50, 1920, 'Ocean', 20],
  ['BF4', 'Little Plover', 149, 8.1, 52, 360, 'River', 0],
  ['CA1', 'Laurentian Gannet', 277, 12.4, 55, 1000, 'Ocean', 420],
  ['MD2', 'Levant Cormorant', 255, 11.9, 60, 760, 'Ocean', 790],
  ['NF2', 'Fjord Guillemot', 163, 9.0, 65, 480, 'River', 210],
  ['SA2', 'Austral Prion', 300, 13.2, 74, 1280, 'Ocean', 430],
  ['BF5', 'Little Godwit', 155, 8.5, 77, 400, 'River', 0],
  ['AS3', 'Meridian Condor', 399, 15.6, 81, 2800, 'Ocean', 0],
  ['WA2', 'Harmattan Pelican', 240, 11.7, 86, 660, 'Ocean', 820],
  ['IF3', 'Coastal Whimbrel', 168, 9.3, 91, 430, 'River', 210],
  ['NA3', 'Borealis Kittiwake', 294, 12.8, 100, 1160, 'Ocean', 440],
  ['BF6', 'Little Knot', 139, 7.8, 104, 320, 'River', 0],
  ['IB2', 'Iberian Egret', 205, 10.6, 110, 510, 'Ocean', 860],
  ['ME2', 'Monsoon Noddy', 336, 14.3, 119, 1800, 'Ocean', 20],
  ['NF3', 'Fjord Puffin', 160, 8.9, 122, 460, 'River', 210],
  ['CA2', 'Laurentian Loon', 280, 12.5, 131, 1040, 'Ocean', 420],
  ['MD3', 'Levant Heron', 262, 12.0, 140, 780, 'Ocean', 790],
  ['IF4', 'Coastal Lapwing', 170, 9.4, 147, 440, 'River', 210],
];

/**
 * The calls whose timetabled arrival is in the range. A call has the same id and times whenever it
 * is asked for.
 */
export function timetabledCalls(
  firstStartMs: number,
  fromMs: number,
  untilMs: number,
): AnnouncedCall[] {
  const weekOf = (epochMs: number) => Math.max(0, Math.floor((epochMs - firstStartMs) / WEEK_MS));
  const calls: AnnouncedCall[] = [];
  for (let week = weekOf(fromMs); week <= weekOf(untilMs) + 1; week++) {
    for (const [code, name, lengthM, draftM, etaHour, moves, quay, positionM] of SERVICES) {
      const etaMs = firstStartMs + week * WEEK_MS + etaHour * HOUR_MS;
      if (etaMs < fromMs || etaMs >= untilMs) continue;
      const maxCranes = Math.ceil(lengthM / 90);
      const windowHours = Math.ceil(moves / (21 * maxCranes)) + 3;
      calls.push({
        id: `${code}-${String(week + 1).padStart(2, '0')}`,
        service: code,
        vessel: { name, lengthM, draftM },
        eta: formatTime(etaMs),
        due: formatTime(etaMs + windowHours * HOUR_MS),
        work: { moves, minCranes: Math.floor(maxCranes / 2), maxCranes },
        preferred: { quay, positionM },
      });
    }
  }
  return calls;
}
