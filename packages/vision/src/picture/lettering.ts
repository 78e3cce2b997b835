import { createRequire } from 'node:module';
import { loadSharp } from '../image/load-sharp.ts';
import type { Mask } from './canvas.ts';

/** A small container has no fonts. Where there are some, they supply the scripts that this one lacks. */
const fontfile = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf');

/** One line of text, cut close around its ink. It must hold something visible. */
export async function letter(text: string, fontSize: number): Promise<Mask> {
  const sharp = await loadSharp();
  const font = `DejaVu Sans Bold ${fontSize}`;
  const { data, info } = await sharp({ text: { text: asMarkup(text), font, fontfile, dpi: 72 } })
    .extractChannel(0)
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, coverage: data };
}

/** Pango reads markup, and fails on characters that XML forbids. */
function asMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
