// What travels through Redis, and the checks that it passes on arrival.
import type { ProbeAnswers, ProbeHints, ProbeSetup } from '@molp/solve';
import * as v from 'valibot';
import { decode } from './codec.js';
import { messageOf, QueueError } from './queue-error.js';

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const name = v.pipe(v.string(), v.regex(/^[\da-f]{32}$/));

const JOB = v.strictObject({
  session: name,
  ticket: whole,
  /** The number of a batch's setup. A job without one is a task. */
  setup: v.optional(whole),
  body: v.string(),
});
export type JobData = v.InferOutput<typeof JOB>;

/** The body of `done` is the encoded answer, and that of `failed` a message. */
const REPLY = v.strictObject({
  ticket: v.pipe(v.string(), v.digits(), v.transform(Number)),
  worker: name,
  kind: v.picklist(['started', 'done', 'failed']),
  body: v.string(),
});
export type Reply = v.InferOutput<typeof REPLY>;

export function isJob(data: unknown): data is JobData {
  return v.is(JOB, data);
}

/** From the fields of a stream's entry. Nothing if they are no reply. */
export function readReply(fields: readonly string[]): Reply | undefined {
  const entries = fields.flatMap((field, i) => (i % 2 === 0 ? [[field, fields[i + 1]]] : []));
  const { success, output } = v.safeParse(REPLY, Object.fromEntries(entries));
  return success ? output : undefined;
}

/** The problem's content is left to `loadProbes`. */
export function readSetup(text: string): ProbeSetup {
  const schema = v.pipe(
    v.strictObject({
      problem: v.looseObject({ objectives: v.array(v.unknown()) }),
      task: v.optional(v.literal('zones')),
      engine: v.string(),
      basis: v.instance(Uint8Array),
      solutions: v.boolean(),
      interior: numbers(),
      unit: numbers(),
      scale: v.optional(numbers()),
    }),
    v.check(
      ({ problem, interior, unit, scale = unit }) =>
        [interior, unit, scale].every(({ length }) => length === problem.objectives.length),
      'expected one number for each objective',
    ),
  );
  return read('setup', schema, text) as unknown as ProbeSetup;
}

export function readBatch(text: string, q: number): { questions: Float64Array; hints?: ProbeHints } {
  const questions = v.pipe(
    numbers(),
    v.check(({ length }) => length % (q + 1) === 0, 'expected whole questions'),
  );
  return read('batch', v.strictObject({ questions, hints: v.optional(v.strictObject({ bases: bases(q) })) }), text);
}

/** The answers to `count` questions. */
export function readAnswers(text: string, count: number, { problem, solutions }: ProbeSetup): ProbeAnswers {
  const q = problem.objectives.length;
  const solution = v.pipe(
    v.strictObject({ index: v.array(v.pipe(whole, v.ltValue(problem.variables.length))), value: v.array(finite) }),
    v.check(({ index, value }) => index.length === value.length, 'expected one value for each index'),
  );
  const schema = v.pipe(
    v.strictObject({
      values: numbers(count * (2 * q + 1)),
      solutions: v.array(
        v.pipe(
          v.nullable(solution),
          v.transform((x) => x ?? undefined),
        ),
      ),
      bases: bases(q),
      lps: whole,
      pivots: whole,
      seconds: v.pipe(finite, v.minValue(0)),
    }),
    v.check((answers) => {
      const kinds = Array.from({ length: count }, (_, i) => answers.values[i * (2 * q + 1)]);
      return kinds.every((kind, i) => kind === 0 || kind === 1 || (kind === 2 && (!solutions || answers.solutions[i])));
    }, 'expected no answer, an optimum, or a vertex with its solution'),
  );
  return read('answer', schema, text);
}

function numbers(length?: number): v.GenericSchema<Float64Array> {
  return v.pipe(
    v.custom<Float64Array>((value) => value instanceof Float64Array, 'expected numbers'),
    v.check((values) => values.length === (length ?? values.length), `expected ${length} numbers`),
    v.check((values) => values.every(Number.isFinite), 'expected finite numbers'),
  );
}

function bases(q: number): v.GenericSchema<ProbeHints['bases']> {
  return v.optional(v.array(v.strictObject({ weights: numbers(q), y: numbers(q), basis: v.instance(Uint8Array) })));
}

function read<Output>(what: string, schema: v.GenericSchema<unknown, Output>, text: string): Output {
  try {
    return v.parse(schema, decode(text), { abortEarly: true });
  } catch (error) {
    const place = v.isValiError(error) && v.getDotPath(error.issues[0]);
    throw new QueueError(`a malformed ${what}${place ? ` at ${place}` : ''}: ${messageOf(error).slice(0, 200)}`);
  }
}
