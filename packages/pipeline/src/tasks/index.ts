import type { ModelSettings, TaskName } from '@conch/core/settings';
import { classify } from './classify.ts';
import { detect } from './detect.ts';
import { embed } from './embed.ts';
import { embedImage } from './embed-image.ts';
import { generate } from './generate.ts';
import { raw } from './raw/task.ts';
import type { Task } from './task.ts';

const byName = { detect, classify, embed_image: embedImage, embed, generate, raw };

type Runner<Name extends TaskName> = ReturnType<(typeof byName)[Name]['prepare']>;

export type SettingsOf<Name extends TaskName> = Extract<ModelSettings, { task: Name }>;
export type InputOf<Name extends TaskName> = Parameters<Runner<Name>>[0];
export type AnswerOf<Name extends TaskName> = Awaited<ReturnType<Runner<Name>>>;

export const tasks: { [Name in TaskName]: Task<SettingsOf<Name>, InputOf<Name>, AnswerOf<Name>> } =
  byName;
