import { compress, smallVector } from '@molp/core-linalg';
import type { Audit } from '../audit/audit.js';
import type { NormalForm, Outcome } from '../normal-form/normal-form.js';
import { Support } from '../normal-form/support.js';
import type { LpModel } from './lp-engine.js';

/** An LP's latest solution with its objective values. The arrays are used again, since a front takes many thousands. */
export class Solution {
  /** The caller writes this, and then calls `evaluate`. */
  readonly x: Float64Array;
  readonly y: Float64Array;

  private readonly magnitude: Float64Array;
  private readonly support: Support;
  private readonly form: NormalForm;
  private readonly audit: Audit | undefined;

  constructor(form: NormalForm, audit?: Audit) {
    this.form = form;
    this.audit = audit;
    this.x = new Float64Array(form.C.columns);
    this.y = new Float64Array(form.C.rows);
    this.magnitude = new Float64Array(form.C.rows);
    this.support = new Support(form.C.columns);
  }

  evaluate(): void {
    this.form.evaluateOn(this.support.of(this.x), this.x, this.y, this.magnitude);
  }

  /** A lasting copy. */
  outcome(): Outcome {
    return {
      y: copy(this.y),
      magnitude: copy(this.magnitude),
      x: this.form.keepsSolutions ? compress(this.x) : undefined,
    };
  }

  /** How it breaks the problem's constraints, if there is an audit and it does. */
  fault(): string | undefined {
    return this.audit?.faultOn(this.support, this.x);
  }

  /** Lets the audit look for near ties among the reduced costs of an LP that is optimal for the weights. */
  watchOptimum(lp: Pick<LpModel, 'readDuals'>, weights: Float64Array): void {
    this.audit?.watchOptimum(lp, weights);
  }
}

function copy(vector: Float64Array): Float64Array {
  const lasting = smallVector(vector.length);
  for (let k = 0; k < vector.length; k++) lasting[k] = vector[k];
  return lasting;
}
