import { setTimeout } from 'node:timers/promises';
import { beforeEach } from 'vitest';

// Vitest fails a run whose worker leaves a message unread for a minute, as a row of synchronous tests would.
beforeEach(() => setTimeout(2));
