#!/usr/bin/env node
import { Command } from 'commander';
import { addBensolveCommand } from './bensolve/command.js';
import { addCompareCommand } from './compare/command.js';
import { addConvertCommand } from './convert/command.js';
import { reportFailure } from './common/failure.js';
import { addGenerateCommand } from './generate/command.js';
import { addInfoCommand } from './info/command.js';
import { withoutPassword } from './queue/flags.js';
import { addSelectCommand } from './select/command.js';
import { addSolveCommand } from './solve/command.js';
import { addVerifyCommand } from './verify/command.js';
import { addWorkerCommand } from './worker/command.js';

declare const MOLP_VERSION: string;

// A write that fails is reported by its own callback; without a listener it would also be an uncaught error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const program = new Command('molp')
  .description('Finds every best trade-off of a linear model with several objectives.')
  .version(MOLP_VERSION)
  .configureOutput({ outputError: (message, write) => write(withoutPassword(message).replace(/^error/, 'molp')) })
  .exitOverride();
addSolveCommand(program);
addSelectCommand(program);
addVerifyCommand(program);
addCompareCommand(program);
addInfoCommand(program);
addConvertCommand(program);
addGenerateCommand(program);
addBensolveCommand(program);
addWorkerCommand(program);

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
