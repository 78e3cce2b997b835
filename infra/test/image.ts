// Follows the Dockerfile without Docker. Each stage's file system is a folder, with the machine's
// tools for a base image, and every absolute path in an instruction is moved into that folder.
import { cp, mkdir, readFile } from 'node:fs/promises';
import { join, matchesGlob, relative } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { DockerfileParser } from 'dockerfile-ast';
import { run } from './shell.ts';

export interface Stage {
  root: string;
  workdir: string;
  env: Record<string, string>;
  user?: string;
  entrypoint: string[];
  cmd: string[];
  healthcheck: string[];
}

/** Gives the stages in order. The last is the image. */
export async function buildImage(context: string, env: NodeJS.ProcessEnv): Promise<Stage[]> {
  const dockerfile = await readFile(join(context, 'infra/Dockerfile'), 'utf8');
  const ignored = await ignoredIn(context);
  const stages = new Map<string, Stage>();
  let stage = emptyStage();

  for (const instruction of DockerfileParser.parse(dockerfile).getInstructions()) {
    const given = instruction.getTextContent().replaceAll('\\\n', '').replace(/^\w+ /, '');
    const text = given.replace(/(?<=^|[\s="])\/(?=\w)/g, `${stage.root}/`);
    const words = text.split(/\s+/);
    const [source = '', target = ''] = words.slice(-2);
    switch (instruction.getKeyword()) {
      case 'FROM':
        stage = emptyStage();
        stages.set(words.at(-1) ?? '', stage);
        break;
      case 'WORKDIR':
        stage.workdir = text;
        await mkdir(text, { recursive: true });
        break;
      case 'COPY': {
        const from = stages.get(/--from=(\S+)/.exec(text)?.[1] ?? '');
        const path = from ? source.replace(stage.root, from.root) : join(context, source);
        const filter = (file: string) => from !== undefined || !ignored(relative(context, file));
        await cp(path, target, { recursive: true, verbatimSymlinks: true, filter });
        break;
      }
      case 'RUN': {
        // Only root may give files away.
        const script = text.replace(/--(owner|group)=\d+/g, '');
        await run('sh', ['-c', script], { cwd: stage.workdir, env: { ...env, ...stage.env } });
        break;
      }
      case 'ENV':
        Object.assign(stage.env, Object.fromEntries(words.map((word) => word.split('='))));
        break;
      case 'USER':
        stage.user = text;
        break;
      case 'ENTRYPOINT':
        stage.entrypoint = JSON.parse(text);
        break;
      case 'CMD':
        stage.cmd = JSON.parse(text);
        break;
      case 'HEALTHCHECK':
        stage.healthcheck = JSON.parse(text.slice(text.indexOf('[')));
        break;
      case 'EXPOSE':
        break;
      default:
        throw new Error(`This test cannot follow: ${instruction.getTextContent()}`);
    }
  }
  return [...stages.values()];
}

function emptyStage(): Stage {
  const root = temporaryFolder('stage');
  return { root, workdir: root, env: {}, entrypoint: [], cmd: [], healthcheck: [] };
}

async function ignoredIn(context: string): Promise<(path: string) => boolean> {
  const lines = (await readFile(join(context, '.dockerignore'), 'utf8')).split('\n');
  const patterns = lines.filter((line) => line && !line.startsWith('#'));
  return (path) => patterns.some((pattern) => matchesGlob(path, pattern));
}
