export { fetchInBackground, largeFilePath } from './background.ts';
export {
  demoChatModel,
  demoEmbeddingModel,
  demoFaceModel,
  demoTokenizer,
  type LargeFile,
  samplePhoto,
  samplePhotoPath,
  valkeyServer,
} from './catalogue.ts';
export { conchHome } from './home.ts';
export { describeProgress, printProgress } from './progress.ts';
export { findPython, type Pip, type PythonEnv, pythonEnv, runPython } from './python-env.ts';
