import type { TerminalInput } from '#contracts';

/** A quay as far as it has been entered: any field may still be empty. */
export type QuayDraft = Partial<TerminalInput['quays'][number]>;

const WIDTH = 720;
const LEFT = 44;
const RIGHT = 28;
const WATER_PX = 40;
const APRON_PX = 18;
/** All the cranes share this height, so that the picture stays in sight above the fields. */
const RAIL_PX = 100;
const LEAST_LABEL_GAP_PX = 26;

interface Props {
  quay: QuayDraft;
  lengthM: number;
}

const scaleOf = (lengthM: number) => (metres: number) =>
  LEFT + (Math.min(metres, lengthM) / lengthM) * (WIDTH - LEFT - RIGHT);

function Berths({ quay, lengthM }: Props) {
  const x = scaleOf(lengthM);
  const whole = { id: 'Vessels can lie anywhere', fromM: 0, toM: lengthM, depthM: undefined };
  return (quay.berths ?? [whole]).map(({ id, fromM = 0, toM = 0, depthM = quay.depthM }, index) => {
    const width = Math.max(1, x(toM) - x(fromM) - 2);
    const label = depthM && width > 90 ? `${id ?? ''} · ${depthM} m deep` : id;
    return (
      <g key={index} class={toM > lengthM ? 'berth outside' : 'berth'}>
        <rect x={x(fromM) + 1} y={16} width={width} height={WATER_PX - 19} rx={3} />
        {width > LEAST_LABEL_GAP_PX && (
          <text x={x(fromM) + width / 2} y={30} text-anchor="middle">
            {label}
          </text>
        )}
      </g>
    );
  });
}

function Bollards({ quay: { bollards = [] }, lengthM }: Props) {
  const x = scaleOf(lengthM);
  const labelEvery = Math.ceil((bollards.length * LEAST_LABEL_GAP_PX) / WIDTH);
  return bollards.map(({ id, atM = 0 }, index) => (
    <g key={index} class="bollard">
      <circle cx={x(atM)} cy={WATER_PX + 2} r={1.8} />
      {index % labelEvery === 0 && (
        <text x={x(atM)} y={WATER_PX + 14} text-anchor="middle">
          {id}
        </text>
      )}
    </g>
  ));
}

/** The quay from above: the water with its berths, the bollards, and how far each crane reaches. */
export function QuayPicture({ quay }: { quay: QuayDraft }) {
  const { lengthM, cranes = [] } = quay;
  if (!lengthM || lengthM < 0) return <p class="quay-picture muted">Give the quay a length.</p>;
  const x = scaleOf(lengthM);
  const lanePx = Math.min(12, RAIL_PX / Math.max(1, cranes.length));
  const railTop = WATER_PX + APRON_PX + 4;
  const height = railTop + cranes.length * lanePx + 4;
  return (
    <svg
      class="quay-picture"
      viewBox={`0 0 ${WIDTH} ${height}`}
      role="img"
      aria-label={`Picture of quay ${quay.id ?? ''}`}
    >
      <rect class="water" width={WIDTH} height={WATER_PX} />
      <rect class="apron" x={x(0)} y={WATER_PX} width={x(lengthM) - x(0)} height={APRON_PX} />
      {[0, 0.25, 0.5, 0.75, 1].map((share) => (
        <text key={share} x={x(share * lengthM)} y={11} text-anchor="middle">
          {Math.round(share * lengthM)} m
        </text>
      ))}
      <Berths quay={quay} lengthM={lengthM} />
      <Bollards quay={quay} lengthM={lengthM} />
      {cranes.map(({ id, fromM = 0, toM = lengthM }, index) => (
        <g key={index} class="reach" transform={`translate(0 ${railTop + index * lanePx})`}>
          <rect x={x(fromM)} y={1} width={Math.max(1, x(toM) - x(fromM))} height={lanePx * 0.6} />
          {lanePx >= 8 && (
            <text x={LEFT - 5} y={lanePx * 0.7} text-anchor="end">
              {id}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
