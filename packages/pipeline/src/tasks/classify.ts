import type { ClassifyOptions, Prediction } from '@conch/core/api';
import type { ClassifySettings } from '@conch/core/settings';
import {
  checkScores,
  classifierRecipe,
  photoInput,
  planImageInput,
  rankClasses,
  type Size,
} from '@conch/vision';
import { chooseOutput } from './choose-output.ts';
import { cachedByPhoto, feedPhoto, isCheapToRead, type PhotoInput } from './photo.ts';
import type { Task } from './task.ts';

export interface ClassifyAnswer {
  predictions: Prediction[];
  image: Size;
}

export const classify: Task<ClassifySettings, PhotoInput<ClassifyOptions>, ClassifyAnswer> = {
  prepare(settings, model) {
    const { labels = [], activation } = settings;
    const input = photoInput(model, 'A classifier');
    const image = planImageInput(input, classifierRecipe, settings.image);
    const output = chooseOutput(model.outputs, settings.output);
    const ranking = { activation, labelCount: labels.length };
    checkScores(output, labels.length);

    return cachedByPhoto(({ photo, options }, run) =>
      run.exchange({
        ...feedPhoto(run, image, photo),
        outputs: [{ name: output.name, byteLength: 0 }],
        async decode({ outputs }, { placement }) {
          const args = [chooseOutput(outputs, output.name), ranking, options.top_k] as const;
          const ranked = isCheapToRead(outputs)
            ? await run.inline('decode', () => rankClasses(...args))
            : await run.inWorker('decode', (work) => work('rankClasses', ...args));
          const predictions = ranked.map(({ class: index, confidence }) => ({
            class: index,
            class_name: labels[index] ?? String(index),
            confidence,
          }));
          return { predictions, image: placement.image };
        },
      }),
    );
  },
};
