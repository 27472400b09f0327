import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from 'commander';
import type { Flags } from './flags.js';

const LEVELS = ['0', '1', '2', '3'];
const VARIANTS = ['primal', 'dual'];
const LP_METHODS = ['primal_simplex', 'dual_simplex', 'dual_primal_simplex', 'auto'];

const MORE_HELP = `
Examples:
  molp bensolve model.vlp                  writes model_img_p.sol and the rest
  molp bensolve model.vlp -s -o out/run    with solutions, as out/run_*.sol

Exit codes are Bensolve's, not those of molp solve:
  0  the run ended, even if the problem is infeasible or unbounded
  1  bad arguments, a bad file, or a failure`;

/** Reads a long flag from any prefix that fits it alone, as C programs do. */
class AbbreviatingCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const expand = (prefix: string): string => {
      const fitting = this.options.flatMap(({ long }) => (long?.startsWith(prefix) ? [long] : []));
      if (fitting.length > 1) this.error(`error: option '${prefix}' could be ${fitting.join(' or ')}`);
      return fitting[0] ?? prefix;
    };
    return super.parseOptions(args.map((arg, i) => (i < end ? arg.replace(/^--\w+/, expand) : arg)));
  }
}

function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity)) throw new InvalidArgumentError('Expected a number above 0.');
  return value;
}

export function addBensolveCommand(program: Command): void {
  const choice = (flags: string, description: string, values: string[]): Option =>
    new Option(flags, description).choices(values);
  const command = new AbbreviatingCommand('bensolve')
    .copyInheritedSettings(program)
    .summary("stand in for Bensolve, with that program's flags and files")
    .description("Takes Bensolve's command line and writes its output files, for scripts that were built on it.")
    .argument('<file>', 'the model, usually a VLP file')
    .option('-o, --output_filename <stem>', "what the files' names start with (default: <file> up to its first dot)")
    .option('-s, --solution', 'also write the solution behind each row of both images')
    .option('-p, --plot', 'with three objectives: also write both images as OFF meshes')
    .option('-b, --bounded', 'write no images unless the problem is bounded')
    .option('-t, --test', 'check that the images, incidences and adjacencies agree')
    .addOption(
      choice('-f, --format <digits>', 'long is 14 digits, short is 4; auto is long in files only', [
        'auto',
        'long',
        'short',
      ]).default('auto'),
    )
    .addOption(choice('-m, --message_level <level>', '0 prints nothing; 2 adds the cones', LEVELS).default('1'))
    .addOption(choice('-a, --alg_phase2 <variant>', "which of Benson's algorithms; by default molp chooses", VARIANTS))
    .option('-e, --eps_phase2 <amount>', 'the largest error along the duality vector (default: exact)', positiveNumber)
    .optionsGroup('Checked, but without effect:')
    .addOption(choice('-A, --alg_phase1 <variant>', 'for the directions', VARIANTS))
    .option('-E, --eps_phase1 <amount>', 'for the directions, which are always exact', positiveNumber)
    .addOption(choice('-k, --lp_method_phase0 <method>', 'an LP method', LP_METHODS))
    .addOption(choice('-L, --lp_method_phase1 <method>', 'an LP method', LP_METHODS))
    .addOption(choice('-l, --lp_method_phase2 <method>', 'an LP method', LP_METHODS))
    .addOption(choice('-M, --lp_message_level <level>', "the LP solver's messages", LEVELS))
    .allowExcessArguments()
    .addHelpText('after', MORE_HELP)
    // A handler that returns leaves the exit to commander, whose code for bad arguments is Bensolve's: 1.
    .exitOverride(() => {})
    .action(async (_file: string, flags: Flags, { args }: Command) => {
      process.exitCode = await (await import('./run.js')).runBensolve(args, flags);
    });
  program.addCommand(command);
}
