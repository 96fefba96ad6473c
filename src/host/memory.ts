import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { host } from '../base/budget.js';

const DEFAULT_MEGABYTES = 1500;
/** V8 ends the process when its heap is full, so a search must give up well before. */
const SHARE_OF_HEAP = 0.65;
/** What must be free after a collection for going on to be worth while. */
const HEADROOM = 0.85;

/** How much of the budget is in use, from 0 to 1 and beyond. */
function pressure(): number {
  const budget = (Number(process.env.MODALAB_MEMORY) || DEFAULT_MEGABYTES) * 2 ** 20;
  const { used_heap_size: heap, external_memory: arrays, heap_size_limit: limit } = getHeapStatistics();
  return Math.max((heap + arrays) / budget, heap / (limit * SHARE_OF_HEAP));
}

let collect: (() => void) | undefined;

function collectGarbage(): void {
  if (!collect) setFlagsFromString('--expose-gc');
  collect ??= runInNewContext('gc') as () => void;
  collect();
}

/** Makes every search of this thread answer `unknown` rather than run out of memory. */
export function watchMemory(): void {
  host.memoryExhausted = () => {
    if (pressure() < 1) return false;
    // What earlier searches left behind must not count against this one.
    collectGarbage();
    return pressure() > HEADROOM;
  };
}
