/**
 * Integer variables and linear rows, for either solver. A variable is its index, and `~variable` is the opposite of a 0-1 variable.
 * Every variable is given its value in the hint as it is made, since both solvers do most with a complete hint.
 */
export class LinearModel {
  lower = [];
  upper = [];
  cost = [];
  hint = [];
  rows = [];

  int(lower, upper, hint, cost = 0) {
    this.lower.push(lower);
    this.upper.push(upper);
    this.cost.push(cost);
    return this.hint.push(Number(hint)) - 1;
  }

  bool(hint, cost = 0) {
    return this.int(0, 1, hint, cost);
  }

  /** Terms are `[coefficient, variable]`. The row holds when all the literals in `when` do. */
  row(terms, lower, upper, when = []) {
    const used = terms.filter(([coefficient]) => coefficient !== 0);
    this.rows.push({
      coeffs: used.map(([coefficient]) => coefficient),
      vars: used.map(([, variable]) => variable),
      lower,
      upper,
      when,
    });
  }

  atLeast(terms, lower, when) {
    this.row(terms, lower, Infinity, when);
  }

  atMost(terms, upper, when) {
    this.row(terms, -Infinity, upper, when);
  }

  equal(terms, value, when) {
    this.row(terms, value, value, when);
  }

  /** A variable that equals a sum. */
  sum(terms, lower, upper) {
    const total = this.int(lower, upper, this.hintOf(terms));
    this.equal([...terms, [-1, total]], 0);
    return total;
  }

  /** One of the options must hold. Each is `[terms, upper]`; those that the bounds decide get no variable. */
  anyAtMost(options, when = []) {
    if (options.some(([terms, upper]) => this.rangeOf(terms).most <= upper)) return;
    const chosen = options
      .filter(([terms, upper]) => this.rangeOf(terms).least <= upper)
      .map(([terms, upper]) => {
        const holds = this.bool(this.hintOf(terms) <= upper);
        this.atMost(terms, upper, [holds]);
        return holds;
      });
    this.atLeast(ones(chosen), 1, when);
  }

  charge(terms, rate = 1) {
    for (const [coefficient, variable] of terms) this.cost[variable] += coefficient * rate;
  }

  hintOf(terms) {
    return terms.reduce(
      (sum, [coefficient, variable]) => sum + coefficient * this.hint[variable],
      0,
    );
  }

  rangeOf(terms) {
    const extreme = (pick) =>
      terms.reduce(
        (sum, [times, at]) => sum + pick(times * this.lower[at], times * this.upper[at]),
        0,
      );
    return { least: extreme(Math.min), most: extreme(Math.max) };
  }
}

export const ones = (variables) => variables.map((variable) => [1, variable]);
export const negated = (terms) => terms.map(([coefficient, variable]) => [-coefficient, variable]);
export const minus = (one, other) => [...ones([one]), [-1, other]];
export const range = (from, until) =>
  Array.from({ length: Math.max(0, until - from) }, (_, at) => from + at);
