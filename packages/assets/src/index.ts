export {
  demoChatModel,
  demoEmbeddingModel,
  demoFaceModel,
  demoTokenizer,
  samplePhoto,
} from './catalogue.ts';
export { conchHome } from './home.ts';
export type { OnProgress, Progress } from './progress.ts';
