import { Any, Between, type EntityManager } from 'typeorm';
import { APPROVAL_SUBJECT, approvalOf } from '#planning';
import { type ApprovalMessageRow, ApprovalMessages, Facts } from './entities.js';
import { insertRows } from './table.js';

export function appendApprovalMessage(
  manager: EntityManager,
  row: ApprovalMessageRow,
): Promise<void> {
  return insertRows(manager, ApprovalMessages, [row]);
}

export function lastApprovalMessage(
  manager: EntityManager,
  terminal: string,
): Promise<Pick<ApprovalMessageRow, 'approval' | 'version'> | null> {
  return manager.findOne(ApprovalMessages, {
    select: { terminal: true, sequence: true, approval: true, version: true },
    where: { terminal },
    order: { sequence: 'DESC' },
  });
}

/** The first of those that the events after `after`, and up to `through`, brought about. */
export function nextApprovalMessage(
  manager: EntityManager,
  terminal: string,
  after: number,
  through: number,
): Promise<ApprovalMessageRow | null> {
  return manager.findOne(ApprovalMessages, {
    where: { terminal, sequence: Between(after + 1, through) },
    order: { sequence: 'ASC' },
  });
}

/** The `plan.approved` that stands, for each of these terminals that has one. */
export async function standingApprovals(manager: EntityManager, terminals: string[]) {
  const facts = await manager.findBy(Facts, {
    terminal: Any(terminals),
    subject: APPROVAL_SUBJECT,
  });
  return new Map(facts.map((fact) => [fact.terminal, approvalOf([fact])]));
}
