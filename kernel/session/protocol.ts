/** What passes between a session and the thread that runs its cells. */

export type MimeData = Record<string, unknown>;

/** An output, in the shape of Jupyter's message of that type. */
export type Output =
  | { type: 'stream'; name: 'stdout' | 'stderr'; text: string }
  | {
      type: 'display_data' | 'execute_result' | 'update_display_data';
      data: MimeData;
      metadata: MimeData;
      /** Only a progress report has this. */
      transient?: { display_id: string };
    }
  | { type: 'clear_output'; wait: boolean };

export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface Completion {
  matches: string[];
  start: number;
  end: number;
}

export interface Completeness {
  status: 'complete' | 'incomplete' | 'invalid';
  indent?: string;
}

/** The questions that an editor asks about a cell, with their answers. */
export interface Answers {
  complete: Completion;
  inspect: string;
  isComplete: Completeness;
}

export interface Request {
  kind: 'execute' | keyof Answers;
  id: number;
  code: string;
  cursor: number;
}

export type ToThread = Request | { kind: 'abandon'; id: number } | { kind: 'warm' };

export type FromThread =
  | { kind: 'output'; output: Output }
  | { kind: 'reply'; id: number; value: unknown }
  | { kind: 'chdir'; folder: string };

/** The slots of the shared array through which the two talk while the thread is too busy to read messages. */
export const Slot = {
  /** The id of the last request that was interrupted. */
  interrupted: 0,
  /** The id of the last interrupted request that the thread has begun to wind up. */
  acknowledged: 1,
  /** 1 while our own code runs, which stops by itself and should not be cut off halfway. */
  cooperative: 2,
  /** 1 while the thread waits for a change of folder; then 0, or -1 if it failed. */
  moving: 3,
} as const;
