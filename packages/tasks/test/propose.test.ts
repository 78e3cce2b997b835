import { expect, test } from 'vitest';
import { loadTasks } from '../dist/index.js';
import { propose } from '../dist/propose.js';

const tasks = await loadTasks();

/** Tensors as `name DATATYPE 1,2,3`, parted by semicolons. */
function proposalFor(inputs: string, outputs: string, name = 'model') {
  const specs = (text: string) =>
    text.split('; ').map((each) => {
      const [name, datatype, shape] = each.split(' ');
      return { name, datatype, shape: shape.split(',').map(Number) };
    });
  return propose({ name, inputs: specs(inputs), outputs: specs(outputs) }, tasks);
}

const photo = 'images FP32 -1,3,640,640';
const ids = 'input_ids INT64 -1,-1; attention_mask INT64 -1,-1';
const text = 'text_output BYTES -1';
const end2end =
  'num_dets INT32 -1,1; det_boxes FP32 -1,100,4; det_scores FP32 -1,100; det_classes INT32 -1,100';
const maps = '537 FP32 1,1,-1,-1; 538 FP32 1,2,-1,-1; 539 FP32 1,2,-1,-1; 540 FP32 1,10,-1,-1';

test.each([
  ['detect yolov8', photo, 'output0 FP32 -1,84,8400'],
  ['detect yolov8', 'images FP32 -1,3,-1,-1', 'output0 FP32 -1,84,-1'],
  ['detect yolov5', photo, 'output0 FP32 -1,25200,85'],
  ['detect yolov5', photo, 'output0 FP32 -1,25200,6'],
  ['detect yolox', photo, 'output FP32 -1,8400,85'],
  ['detect yolox', 'images FP16 3,416,416', 'output FP16 3549,6'],
  ['detect yolov10', photo, 'output0 FP32 -1,300,6'],
  ['detect yolo-seg', photo, 'output0 FP32 1,116,8400; output1 FP32 1,32,160,160'],
  ['detect detr', 'pixel_values FP32 -1,-1,-1,-1', 'logits FP32 -1,-1,92; pred_boxes FP32 -1,-1,4'],
  ['detect rtdetr', photo, 'output0 FP32 -1,300,84'],
  ['detect end2end', photo, end2end],
  ['detect centerface', 'input.1 FP32 1,3,-1,-1', maps],
  ['classify', photo, 'output FP32 -1,1000'],
  ['classify', 'data_0 FP32 3,224,224', 'fc6_1 FP32 1000'],
  ['classify', photo, 'out FP32 1,1000,1,1'],
  ['classify', photo, 'logits FP32 -1,256'],
  ['embed_image', photo, 'output FP32 -1,512'],
  ['embed_image cls', photo, 'last_hidden_state FP32 -1,-1,768'],
  ['embed_image embeds', photo, 'last_hidden_state FP32 -1,50,768; embeds FP32 -1,512'],
  ['embed', ids, 'last_hidden_state FP32 -1,-1,384'],
  ['embed hidden', ids, 'hidden FP32 -1,-1,384; pooler_output FP32 -1,384'],
  ['embed sentence_embedding', ids, 'tokens FP32 -1,-1,384; sentence_embedding FP32 -1,384'],
  ['embed', 'text_tokens INT64 -1,77', 'text_embeddings FP32 -1,512'],
  ['embed', 'text BYTES -1,1', 'vector FP32 -1,512'],
  ['generate vllm separate', 'text_input BYTES 1; sampling_parameters BYTES 1', text],
  ['generate tensorrt-llm separate', 'text_input BYTES -1,1; max_tokens INT32 -1,1', text],
  ['rerank', ids, 'logits FP32 -1,1'],
  ['rerank', ids, 'output FP32 -1'],
  ['classify_text', ids, 'logits FP32 -1,2'],
  ['classify_text', 'text BYTES -1,1', 'probabilities FP32 -1,6'],
  ['raw', ids, 'logits FP32 -1,-1,9'],
  ['raw', ids, 'start_logits FP32 -1,-1; end_logits FP32 -1,-1'],
  ['raw', photo, 'mask FP32 -1,21,640,640'],
  ['raw', photo, 'boxes FP32 -1,4; labels INT64 -1; scores FP32 -1'],
  ['raw', 'images FP32 8,3,640,640', 'output0 FP32 8,84,8400'],
  ['raw', 'features FP32 -1,13', 'price FP32 -1,1'],
])('%s: takes %s, gives %s', (expected, inputs, outputs) => {
  expect(Object.values(proposalFor(inputs, outputs).settings).join(' ')).toBe(expected);
});

test.each([
  [photo, 'output0 FP32 -1,84,8400', ['labels: coco']],
  [photo, 'output0 FP32 -1,7,8400', ['labels: ./labels.txt']],
  [photo, end2end, ['labels: coco', 'boxes: normalized']],
  [ids, 'out FP32 -1,-1,384', ['tokenizer: ./tokenizer.json', 'max_length: 256', 'pooling: cls']],
  ['text_input BYTES 1; sampling_parameters BYTES 1', text, ['chat_template: chatml']],
])('asks what %s and %s do not show', (inputs, outputs, examples) => {
  expect(proposalFor(inputs, outputs).questions.map(({ example }) => example)).toEqual(examples);
});

test('says so when an open side hides the family', () => {
  const { questions } = proposalFor('images FP32 -1,3,-1,-1', 'output FP32 -1,-1,85');
  expect(questions.at(-1)?.text).toMatch(/preset is a guess.*YOLOX/);
});
