import { parseXml, type XmlElement } from '../index.js';
import type { Input } from './options.js';

export interface ParsedInput extends Input {
  readonly root: XmlElement;
}

export function parseInput(input: Input): ParsedInput {
  const { name, content, encoding } = input;
  return { ...input, root: parseXml(content, { name, encoding }) };
}
