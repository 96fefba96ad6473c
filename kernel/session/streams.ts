import type { Output } from './protocol.js';

const FLUSH_MS = 50;

/** Joins printed text into few messages, because Jupyter drops the output of a kernel that sends over 1,000 a second. */
export class StreamJoiner {
  private held: Extract<Output, { type: 'stream' }> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly deliver: (output: Output) => void) {}

  add(output: Output): void {
    if (output.type === 'stream' && output.name === this.held?.name) {
      this.held.text += output.text;
      return;
    }
    this.flush();
    if (output.type !== 'stream') return this.deliver(output);
    this.held = output;
    this.timer = setTimeout(() => this.flush(), FLUSH_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    if (this.held) this.deliver(this.held);
    this.held = undefined;
  }
}
