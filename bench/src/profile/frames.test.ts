import { expect, test } from 'vitest';
import { type Frame, flameOf, selfTimes } from './frames.ts';

test('a flame merges like calls and leaves out waiting', () => {
  const node = (id: number, functionName: string, children: number[] = [], url = '') => ({
    id,
    children,
    callFrame: { functionName, url, scriptId: '0', lineNumber: 6, columnNumber: 0 },
  });
  const file = 'file:///srv/apps/conch/packages/vision/dist/scan.js';
  const nodes = [
    node(1, '(root)', [2, 3, 5, 6]),
    node(2, '(idle)'),
    node(3, 'atomicsWaitLoop', [4]),
    node(4, 'scan', [], file),
    node(5, 'scan', [], file),
    node(6, 'scan', [], file),
  ];
  const samples = [2, 3, 4, 5, 6, 2];
  const timeDeltas = [0, 50_000, 70_000, 1000, 2000, 4000];
  const profile = { nodes, samples, timeDeltas, startTime: 0, endTime: 127_000 };

  const flame = flameOf({ name: 'worker 1', profile });
  const scan = 'scan packages/vision/dist/scan.js:7';
  expect(flame).toMatchObject({
    name: 'worker 1',
    value: 7,
    children: [
      { name: 'atomicsWaitLoop', value: 1 },
      { name: scan, value: 6 },
    ],
  });
  expect(selfTimes(flame)[0]).toEqual([scan, 7]);
});

test('native code is ranked under its nearest caller in JavaScript', () => {
  const frame = (name: string, value: number, ...children: Frame[]) => ({ name, value, children });
  const kernel = frame('js-to-wasm', 5, frame('wasm-function[4]', 5));
  const [first] = selfTimes(frame('worker 1', 6, frame('resize a.js:1', 6, kernel)));
  expect(first).toEqual(['wasm-function[4], from resize a.js:1', 5]);
});
