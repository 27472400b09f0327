import type { Command } from 'commander';
import { nonNegativeNumber, share } from '../common/arguments.js';
import { addModelInput } from '../common/model-input.js';
import type { VerifyFlags } from './run.js';

const HELP = `
Examples:
  molp verify model.lp front.json            a result of molp solve
  molp verify model.vlp model_img_p.sol      a result of Bensolve
  molp verify model.lp proof.json            a file of molp solve --certificate

Exit codes:
  0  accepted
  1  the verdict could not be reached or written
  2  bad arguments or a bad file
  5  undecided: stopped by --time-limit or Ctrl-C
  6  rejected: the result has a fault`;

export function addVerifyCommand(program: Command): void {
  addModelInput(program.command('verify'))
    .argument('<result>', "molp's JSON result, a certificate, or Bensolve's _img_p.sol; - for standard input")
    .summary('judge a stored result against a proof')
    .description(
      'Proves the answer to a model in rational arithmetic, and names what a stored result has wrong or lacks.',
    )
    .option('--json', 'print the verdict and every fault as JSON')
    .option(
      '--tolerance <share>',
      "the error that is forgiven, as a share of each objective's range (default: 1e-7)",
      share,
    )
    .option('--time-limit <seconds>', 'give up after this long', nonNegativeNumber)
    .option('--relax', 'treat integer variables as continuous')
    .addHelpText('after', HELP)
    .action(async (file: string, result: string, flags: VerifyFlags) =>
      (await import('./run.js')).runVerify(file, result, flags),
    );
}
