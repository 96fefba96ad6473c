import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';

/** A task as the library offers it: it takes a request, or an input with a logic or the request's other fields. */
export interface Callable<R extends { input?: unknown }, A> {
  (request: R): A;
  (input: string, options?: string | Omit<R, 'input'>): A;
}

export function callable<R extends { input?: unknown }, A>(task: (request: R) => A): Callable<R, A> {
  return (first: R | string, options?: string | Omit<R, 'input'>): A => {
    if (isRecord(first)) return task(first as R);
    if (typeof first !== 'string') {
      throw new InputError("Give a request, such as { logic: 'K', input: '[]p -> p' }, or an input and a logic.");
    }
    return task({ ...(typeof options === 'string' ? { logic: options } : options), input: first } as R);
  };
}
