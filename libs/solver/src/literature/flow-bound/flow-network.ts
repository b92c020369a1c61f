/**
 * A directed network, with Dinic's algorithm for its maximum flow. Arc `a ^ 1` is the reverse of
 * arc `a`.
 */
export class FlowNetwork {
  private readonly arcsFrom: number[][];
  private readonly head: number[] = [];
  private readonly residual: number[] = [];

  constructor(nodes: number) {
    this.arcsFrom = Array.from({ length: nodes }, () => []);
  }

  addArc(from: number, to: number, capacity: number): void {
    this.arcsFrom[from].push(this.head.length);
    this.arcsFrom[to].push(this.head.length + 1);
    this.head.push(to, from);
    this.residual.push(capacity, 0);
  }

  maximumFlow(source: number, sink: number): number {
    const { arcsFrom, head, residual } = this;
    let flow = 0;
    for (let level = this.levelsFrom(source); level[sink] >= 0; level = this.levelsFrom(source)) {
      const nextArc = new Int32Array(arcsFrom.length);
      const send = (node: number, most: number): number => {
        if (node === sink) return most;
        for (; nextArc[node] < arcsFrom[node].length; nextArc[node]++) {
          const arc = arcsFrom[node][nextArc[node]];
          const sent =
            residual[arc] > 0 && level[head[arc]] === level[node] + 1
              ? send(head[arc], Math.min(most, residual[arc]))
              : 0;
          if (sent === 0) continue;
          residual[arc] -= sent;
          residual[arc ^ 1] += sent;
          return sent;
        }
        return 0;
      };
      for (let sent = send(source, Infinity); sent > 0; sent = send(source, Infinity)) flow += sent;
    }
    return flow;
  }

  private levelsFrom(source: number): Int32Array {
    const level = new Int32Array(this.arcsFrom.length).fill(-1);
    const queue = [source];
    level[source] = 0;
    for (const node of queue) {
      for (const arc of this.arcsFrom[node]) {
        if (this.residual[arc] === 0 || level[this.head[arc]] >= 0) continue;
        level[this.head[arc]] = level[node] + 1;
        queue.push(this.head[arc]);
      }
    }
    return level;
  }
}
