import { Command, Option } from 'commander';
import type { PullFlags } from '../setup/pull.ts';

const afterword = `
HF_TOKEN, HF_ENDPOINT and HF_HUB_OFFLINE are read as the hub's own clients read them.

Examples:
  conch pull microsoft/resnet-50
  conch pull intfloat/e5-small-v2 --as search --models /srv/triton/models`;

export const pullCommand = new Command('pull')
  .description('Write a model as an entry of a Triton model repository.')
  .argument('<SOURCE>', 'owner/name[@revision] on the hub, its address, a folder or a file')
  .option('--as <NAME>', "the entry's name (default: the source's last part)")
  .addOption(new Option('--models <DIR>', 'the repository').env('CONCH_MODELS').default('models'))
  .option(
    '--uint8',
    'make the graph normalize photos itself, so that a quarter of the bytes are sent',
  )
  .option('--force', 'replace an entry of that name')
  .addHelpText('after', afterword)
  .action(async (source: string, flags: PullFlags) => {
    const { pullModel } = await import('../setup/pull.ts');
    await pullModel(source, flags);
  });
