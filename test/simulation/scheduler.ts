import { setImmediate } from 'node:timers/promises';

/** Holds every request of every worker, and lets them through one at a time in a random order. */
export class Scheduler {
  #held = [];
  #random;
  #faults;
  workers = 0;

  /** `faults` are the odds, for each request, of a `kill` and of an `error` such as throttling. */
  constructor(random, faults) {
    this.#random = random;
    this.#faults = faults;
  }

  /** Starts `job(gate)`. `ended(result)` comes once: with a `value`, an `error`, or neither if killed. */
  spawn(job, ended) {
    const worker = { alive: true, slow: this.#random.chance(0.25) };
    worker.end = (result) => {
      if (!worker.alive) return;
      worker.alive = false;
      this.workers--;
      this.#held = this.#held.filter((request) => request.worker !== worker);
      ended(result);
    };
    const gate = (act) =>
      new Promise((resolve, reject) => {
        if (worker.alive) this.#held.push({ worker, act, resolve, reject });
      });
    this.workers++;
    job(gate).then(
      (value) => worker.end({ value }),
      (error) => worker.end({ error }),
    );
    return { kill: () => worker.end({}) };
  }

  async step() {
    const random = this.#random;
    const request = random.pick(this.#held);
    // A slow worker is overtaken by whole jobs, as a long decode is.
    if (request && !(request.worker.slow && random.chance(0.9))) {
      this.#held.splice(this.#held.indexOf(request), 1);
      const fault = ['kill', 'error'].find((kind) => random.chance(this.#faults[kind]));
      // A request that fails may still have had its effect.
      const result = !fault || random.chance(0.5) ? request.act() : undefined;
      await result?.catch(() => {});
      if (fault === 'kill') request.worker.end({});
      else if (fault)
        request.reject(new Error(random.pick(['injected: SlowDown', 'injected: 500'])));
      else request.resolve(result);
    } else if (request) {
      return;
    }
    await setImmediate();
  }
}
