import { randomUUID } from 'node:crypto';
import { ConflictException, NotFoundException } from '@nestjs/common';
import type { EventInput, Undo } from '#contracts';
import { batchOf, describeEvent, findEvent, type Manager } from '#store';

/**
 * The retractions that undo an event, or all that were sent with it. The replan brings the plan
 * back.
 */
export async function prepareUndo(
  manager: Manager,
  terminal: string,
  sequence: number,
  wholeBatch: boolean,
): Promise<Undo> {
  const event = await findEvent(manager, terminal, sequence);
  if (!event) throw new NotFoundException(`The terminal "${terminal}" has no event ${sequence}.`);
  // A plan that was adopted together with a report was made for that report, and goes with it.
  const undone = (await batchOf(manager, event))
    .filter((other) => wholeBatch || other.sequence === sequence || other.type === 'plan.adopted')
    .filter(({ outcome }) => outcome !== 'rejected' && outcome !== 'retracted');
  const isVoid = event.outcome === 'rejected' || event.outcome === 'retracted';
  if (wholeBatch ? undone.length === 0 : isVoid)
    throw new ConflictException(
      `Event ${sequence} was ${event.outcome}, so there is nothing to undo.`,
    );

  const batch = randomUUID();
  const events = undone.map(({ source, id }, index): EventInput => ({
    source: 'undo',
    id: `${batch}-${index + 1}`,
    type: 'event.retracted',
    data: { source, id },
  }));
  return { undoes: undone.map(describeEvent), events };
}
