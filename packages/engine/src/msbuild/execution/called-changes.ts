import { PendingState, type State } from './build-state';

/** What the targets that one target calls have changed. Each call sees those before it, and the caller sees none. */
export class CalledChanges {
  /** The latest first. */
  private readonly layers: PendingState[] = [];

  /** `state` is as it was before the caller started. */
  constructor(private readonly state: State) {}

  nextCall(): State {
    const [latest] = this.layers;
    if (latest?.isEmpty) return latest;
    const layer = new PendingState(latest ?? this.state);
    this.layers.unshift(layer);
    return layer;
  }

  commit(): void {
    for (const layer of this.layers) layer.commit();
  }
}
