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
import { isCheapToRead, onePhoto, type PhotoInput, type PhotoModel } from './photo.ts';
import { photoGroup } from './photo-group.ts';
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

    const classifier: PhotoModel<ClassifyOptions, ClassifyAnswer> = {
      image,
      outputs: [{ name: output.name, byteLength: 0 }],
      reader: (options, run) => async (outputs, placement) => {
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
    };
    return Object.assign(onePhoto(classifier), { group: photoGroup(model, classifier) });
  },
};
