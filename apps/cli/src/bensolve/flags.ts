export interface Flags {
  readonly bounded?: boolean;
  readonly plot?: boolean;
  readonly test?: boolean;
  readonly solution?: boolean;
  readonly format: 'auto' | 'long' | 'short';
  readonly output_filename?: string;
  readonly message_level: string;
  readonly alg_phase2?: 'primal' | 'dual';
  readonly eps_phase2?: number;
}
