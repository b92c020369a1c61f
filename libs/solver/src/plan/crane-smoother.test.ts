import { expect, it } from 'vitest';
import { Board } from '../schedule/board.js';
import { prepare } from '../start/prepare.js';
import { call, cranes, smallScenario } from '../testing/small-scenario.js';
import { CraneSmoother } from './crane-smoother.js';

it('ends the passing of a crane to and fro between neighbours', () => {
  const work = { moves: 90, minCranes: 1, maxCranes: 2 };
  const { problem } = prepare(
    smallScenario({ lengthM: 200, cranes: cranes(3) }, [
      call('a', 100, 0, work),
      call('b', 100, 0, work),
    ]),
  );
  const board = new Board(problem);
  const { solution } = board;
  const countsOf = (index) =>
    solution.cranes.subarray(problem.profileFrom[index], problem.profileFrom[index] + 6);
  countsOf(0).set([2, 1, 2, 1, 2, 1]);
  countsOf(1).set([1, 2, 1, 2, 1, 2]);
  for (const index of [0, 1]) {
    solution.setStay(index, index * 10, 0, 6, 6);
    board.occupy(index);
  }

  new CraneSmoother(board, problem.calls).smooth();

  expect([countsOf(0).join(''), countsOf(1).join('')].sort()).toEqual(['111222', '222111']);
});
