import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { Persister } from 'xml-persister';
import { createModel, generate, type Input, type ModelOptions } from 'xml-persister/generate';
import { expectTiersToAgree } from '../support/tiers.js';

export const persister = new Persister({ format: { indent: 0 } });

export const hasXmllint = !spawnSync('xmllint', ['--version']).error;

/** The attributes of a schema whose elements are all in a namespace, which has the prefix `t`. */
export const qualified = (namespace: string) =>
  `targetNamespace="${namespace}" xmlns:t="${namespace}" elementFormDefault="qualified"`;

export function schema(body: string, attributes = '', name = 'main.xsd'): Input {
  return { name, content: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>` };
}

/** The declaration of an element `<r>` with this in its type. */
export const rootWith = (content: string, attributes = '') =>
  `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;

/** The declarations of string elements. */
export const strings = (...names: string[]) =>
  names.map((name) => `<xs:element name="${name}" type="xs:string"/>`).join('');

export const type = (name: string, content: string, attributes = '') =>
  `<xs:complexType name="${name}" ${attributes}>${content}</xs:complexType>`;

export const derived = (name: string, how: string, base: string, content: string, attributes = '') =>
  type(name, `<xs:complexContent><xs:${how} base="${base}">${content}</xs:${how}></xs:complexContent>`, attributes);

export const sequence = (...names: string[]) => `<xs:sequence>${strings(...names)}</xs:sequence>`;

/** A root that holds one `<item>` of a type. */
export const holding = (name: string) =>
  rootWith(`<xs:sequence><xs:element name="item" type="${name}"/></xs:sequence>`);

export function modelOf(inputs: Input | Input[], options?: ModelOptions) {
  const { roots, warnings } = createModel([inputs].flat(), options);
  return {
    roots,
    warnings,
    code: generate([inputs].flat(), options).code,
    read: (xml: string): any => persister.read(roots, xml),
    /** Expects the document to be written back as it is, and returns its objects as plain data. */
    keeps(xml: string): any {
      const object = persister.read(roots, xml);
      expect(persister.write(object)).to.equal(xml);
      expectTiersToAgree(persister, roots, xml);
      return plain(object);
    },
  };
}

/** Objects without their classes and their unset fields. */
export function plain(value: any): any {
  if (Array.isArray(value)) return value.map(plain);
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, held]) => (held === undefined ? [] : [[key, plain(held)]])),
  );
}

/** What xmllint finds wrong with a document or with its schemas, of which the first is the main one. */
export function faultsIn(xml: string, files: readonly Input[]): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'xsd-'));
  try {
    for (const { name, content } of files) fs.writeFileSync(path.join(folder, name), content);
    const args = ['--nonet', '--noout', '--schema', files[0].name, '-'];
    const { status, stderr } = spawnSync('xmllint', args, { cwd: folder, input: xml, encoding: 'utf8' });
    return status === 0 ? '' : stderr;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
