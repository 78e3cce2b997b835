import { Command, Option } from 'commander';
import type { RunFlags } from '../run/run.ts';
import { collect } from './settings-flags.ts';

const afterword = `
A key is read from CONCH_API_KEY. The exit code is 0 if every item succeeded,
2 if the results are whole but some items failed, and 1 if they are not whole.

Examples:
  conch run microsoft/resnet-50 cat.jpg
  conch run faces photos/ -O confidence=0.5 -o results.csv
  conch run minilm reviews.csv --column body -o vectors.jsonl`;

export const runCommand = new Command('run')
  .description(
    'Send files, folders or a table to a running Conch, or through a model that it pulls.',
  )
  .argument('<MODEL>', "the model's name in Conch, or without --url, a source as for conch serve")
  .argument('<PATH...>', 'photos, texts, folders, archives or tables')
  .option(
    '-o, --output <FILE>',
    'a .csv, .jsonl, .json or .parquet file (default: standard output)',
  )
  .addOption(
    new Option('--format <FORMAT>', "overrides the file's extension (default: jsonl)").choices([
      'csv',
      'jsonl',
      'json',
      'parquet',
    ]),
  )
  .addOption(new Option('--url <URL>', 'where Conch is (default: port 4603 here)').env('CONCH_URL'))
  .option('--column <NAME>', "a table's input column")
  .option('--sheet <NAME>', "a workbook's sheet (default: the first)")
  .option('--encoding <NAME>', "a table's encoding, such as windows-1250")
  .option('--delimiter <NAME>', "a table's delimiter: comma, semicolon, tab or one character")
  .option('-O, --option <NAME=VALUE>', "an option of the model's task; repeatable", collect)
  .addHelpText('after', afterword)
  .action(async (model: string, paths: string[], flags: RunFlags) => {
    const { run } = await import('../run/run.ts');
    process.exitCode = await run(model, paths, flags);
  });
