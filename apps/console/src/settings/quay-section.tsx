import { LIMITS, RECOMMENDED_QUAY } from '#contracts';
import { useState } from 'preact/hooks';
import { NumberField, TextField } from '../form/fields.js';
import { useField, Within } from '../form/form-context.js';
import { Rows } from '../form/rows.js';
import { type QuayDraft, QuayPicture } from './quay-picture.js';

/** The first `count` of QC1, QC2 and so on that are not taken. */
function freeIds(prefix: string, taken: { id?: string }[], count = 1): string[] {
  const ids = Array.from({ length: taken.length + count }, (_, index) => `${prefix}${index + 1}`);
  return ids.filter((id) => !taken.some((part) => part.id === id)).slice(0, count);
}

export const newQuay = (others: QuayDraft[]): QuayDraft => ({
  id: freeIds('Q', others)[0],
  lengthM: 1000,
  ...RECOMMENDED_QUAY,
});

/** Fills a whole list from one number, which is quicker than a row at a time. */
function Fill(props: { label: string; action: string; most: number; onFill: (n: number) => void }) {
  const [number, setNumber] = useState(NaN);
  const isUsable = number >= 1 && number <= props.most;
  return (
    <span class="fill">
      <label class="check">
        {props.label}
        <input
          type="number"
          onInput={(event) => setNumber(event.currentTarget.valueAsNumber)}
          onKeyDown={(event) => event.key === 'Enter' && isUsable && props.onFill(number)}
        />
      </label>
      <button type="button" disabled={!isUsable} onClick={() => props.onFill(number)}>
        {props.action}
      </button>
    </span>
  );
}

interface PartProps {
  lengthM: number;
  /** The other quays, whose cranes and berths have names that are taken. */
  others: QuayDraft[];
}

function Cranes({ lengthM, others }: PartProps) {
  const { value: present = [], set } = useField<{ id: string }[]>('cranes');
  const taken = others.flatMap(({ cranes = [] }) => cranes);
  function fill(count: number) {
    const kept = present.slice(0, count);
    const added = freeIds('QC', [...taken, ...kept], Math.floor(count) - kept.length);
    set([...kept, ...added.map((id) => ({ id }))]);
  }
  return (
    <Rows<{ id: string }>
      name="cranes"
      noun="crane"
      ranked
      columns={[
        <TextField name="id" label="Name" />,
        <NumberField name="fromM" label="Reaches from, m" optional placeholder="0" />,
        <NumberField name="toM" label="Reaches to, m" optional placeholder={`${lengthM}`} />,
      ]}
      next={(cranes) => ({ id: freeIds('QC', [...taken, ...cranes])[0] })}
    >
      <Fill label="Cranes in all" action="Set" most={LIMITS.cranesPerQuay} onFill={fill} />
    </Rows>
  );
}

function Berths({ lengthM, others }: PartProps) {
  const { set } = useField('berths');
  const taken = others.flatMap(({ berths = [] }) => berths);
  function fill(count: number) {
    const ids = freeIds('B', taken, Math.floor(count));
    const markM = (index: number) => Math.floor((lengthM * index) / ids.length);
    set(ids.map((id, index) => ({ id, fromM: markM(index), toM: markM(index + 1) })));
  }
  return (
    <Rows<{ id: string; fromM: number; toM: number }>
      name="berths"
      noun="berth"
      columns={[
        <TextField name="id" label="Name" />,
        <NumberField name="fromM" label="From, m" />,
        <NumberField name="toM" label="To, m" />,
        <NumberField name="depthM" label="Depth, m" optional placeholder="as the quay" />,
      ]}
      next={(berths) => ({
        id: freeIds('B', [...taken, ...berths])[0],
        fromM: berths.at(-1)?.toM ?? 0,
        toM: lengthM,
      })}
    >
      <Fill label="Equal berths" action="Divide" most={LIMITS.berthsPerQuay} onFill={fill} />
    </Rows>
  );
}

function Bollards({ lengthM }: { lengthM: number }) {
  const { set } = useField('bollards');
  function fill(apartM: number) {
    const length = Math.min(LIMITS.bollardsPerQuay, Math.floor(lengthM / apartM) + 1);
    const atM = (index: number) => Number((index * apartM).toFixed(2));
    set(Array.from({ length }, (_, index) => ({ id: String(index + 1), atM: atM(index) })));
  }
  return (
    <Rows<{ id: string; atM?: number }>
      name="bollards"
      noun="bollard"
      columns={[<TextField name="id" label="Name" />, <NumberField name="atM" label="At, m" />]}
      next={(bollards) => ({ id: freeIds('', bollards)[0] })}
    >
      <Fill label="Metres apart" action="Place" most={lengthM} onFill={fill} />
    </Rows>
  );
}

function QuayFields(props: PartProps) {
  return (
    <div class="form fifths">
      <TextField name="id" label="Quay name" />
      <NumberField name="lengthM" label="Length, m" />
      <NumberField name="depthM" label="Depth, m" optional />
      <NumberField name="clearanceM" label="Between vessels, m" placeholder="0" />
      <NumberField name="gridM" label="Position steps, m" placeholder="10" />
      <h3 class="whole">
        Cranes <small>in rail order, each with its reach</small>
      </h3>
      <Cranes {...props} />
      <h3 class="whole">
        Berths <small>without any, vessels can lie anywhere</small>
      </h3>
      <Berths {...props} />
      <h3 class="whole">
        Bollards <small>they name places, and restrict nothing</small>
      </h3>
      <Bollards lengthM={props.lengthM} />
    </div>
  );
}

/**
 * One quay at a time, under its picture. The others stay mounted, so that a fault can name them.
 */
export function QuaySection({ index, onIndex }: { index: number; onIndex: (to: number) => void }) {
  const { value: quays = [], set } = useField<QuayDraft[]>('quays', 'Quays');
  function change(next: QuayDraft[]) {
    set(next);
    onIndex(next.length - 1);
  }
  return (
    <>
      <div class="quay-head">
        <div class="actions small">
          {quays.map(({ id }, each) => (
            <button
              key={each}
              type="button"
              aria-pressed={each === index}
              onClick={() => onIndex(each)}
            >
              Quay {id}
            </button>
          ))}
          <button type="button" class="link" onClick={() => change([...quays, newQuay(quays)])}>
            Add a quay
          </button>
          {quays.length > 1 && (
            <button
              type="button"
              class="link end"
              onClick={() => change(quays.toSpliced(index, 1))}
            >
              Remove this quay
            </button>
          )}
        </div>
        <QuayPicture quay={quays[index]} />
      </div>
      {quays.map((quay, each) => (
        <div key={each} hidden={each !== index}>
          <Within name={`quays[${each}]`} label={`Quay ${quay.id ?? each + 1}`}>
            <QuayFields lengthM={quay.lengthM ?? 0} others={quays.toSpliced(each, 1)} />
          </Within>
        </div>
      ))}
    </>
  );
}
