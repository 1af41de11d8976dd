/** An SQS queue on a clock that the simulation moves: visibility, FIFO groups and dead letters. */
export class SimulatedQueue {
  messages = [];
  deadLetters = [];
  #settings;
  #ids = 0;

  /** `settings` are `{ random, clock, fifo, visibility, tries }`. */
  constructor(settings) {
    this.#settings = settings;
  }

  send(body, group) {
    const id = String(this.#ids++);
    this.messages.push({ id, body: JSON.stringify(body), group, receives: 0, visibleAt: 0 });
  }

  /** When the next message can be received. */
  get nextVisible() {
    return Math.min(...this.#heads().map(({ visibleAt }) => visibleAt));
  }

  /** Up to `limit` records, as Lambda would hand them over. */
  receive(limit) {
    const { random, clock, fifo, visibility, tries } = this.#settings;
    const batch = [];
    const heads = this.#heads().filter(({ visibleAt }) => visibleAt <= clock.now);
    while (heads.length > 0 && batch.length < limit) {
      const [head] = heads.splice(random.below(heads.length), 1);
      batch.push(...(fifo ? this.messages.filter(({ group }) => group === head.group) : [head]));
    }
    return batch.slice(0, limit).flatMap((message) => {
      if (message.receives === tries) {
        this.delete(message.id);
        this.deadLetters.push(message);
        return [];
      }
      message.receives++;
      message.visibleAt = clock.now + visibility;
      return {
        messageId: message.id,
        receiptHandle: message.id,
        eventSourceARN: fifo ? 'albums.fifo' : 'uploads',
        body: message.body,
        attributes: {
          ApproximateReceiveCount: String(message.receives),
          MessageGroupId: message.group,
        },
      };
    });
  }

  delete(id) {
    this.messages = this.messages.filter((message) => message.id !== id);
  }

  showAfter(id, ticks) {
    const message = this.messages.find((one) => one.id === id);
    if (message) message.visibleAt = this.#settings.clock.now + ticks;
  }

  redrive() {
    for (const { body, group } of this.deadLetters.splice(0)) this.send(JSON.parse(body), group);
  }

  /** A FIFO group gives nothing while any of its messages is in flight. */
  #heads() {
    if (!this.#settings.fifo) return this.messages;
    const heads = new Map();
    for (const { group, visibleAt } of this.messages)
      heads.set(group, { group, visibleAt: Math.max(visibleAt, heads.get(group)?.visibleAt ?? 0) });
    return [...heads.values()];
  }
}
