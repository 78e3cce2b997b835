export * from './generated/onnx.ts';
export { readOnnxOutline } from './outline.ts';
