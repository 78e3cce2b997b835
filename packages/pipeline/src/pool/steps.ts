import { stepsIn } from './step.ts';

export const imagePathStatus = stepsIn(import.meta.url)(
  'encode',
  async (): Promise<{ jpegDecoder: string; reason?: string | undefined }> =>
    (await import('@conch/vision/pixels')).imagePathStatus(),
);
