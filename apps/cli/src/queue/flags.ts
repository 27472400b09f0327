// The flags of the commands that can send their work to `molp worker`.
import { Option } from 'commander';
import { nonNegativeNumber } from '../common/arguments.js';

export interface QueueFlags {
  readonly queue?: string;
  readonly queueWait?: number;
}

/** The URL is checked later, because the parser's complaint would quote it with its password. */
export function queueFlags(work: string): Option[] {
  return [
    new Option('--queue <url>', `send ${work} to the workers of this Redis: redis://host:port (see molp worker)`),
    new Option(
      '--queue-wait <seconds>',
      'how long to wait for a lost Redis, or for a worker when there is none (default: 20)',
    ).argParser(nonNegativeNumber),
  ];
}

/** For a message that quotes an argument, which may be a Redis URL in the wrong place. */
export function withoutPassword(message: string): string {
  return message.replace(/(rediss?:\/+)\S*@/gi, '$1***@');
}
