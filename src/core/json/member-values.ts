// A value of a union whose text an earlier member would read, as JSON and back. Full validation and `xsi:type` give
// such values, as both may pass over a member that binding alone would pick.
import { checkerOf } from '../../transform/checkers/checker-of.js';
import { MISS } from '../../transform/checkers/checker.js';
import { membersOf } from '../../transform/checkers/union-members.js';
import { NO_SCOPE, expected, type Transform } from '../../transform/transform.js';
import { MEMBER_TAG, PREFIXES_TAG, TEXT_TAG, tagIn } from '../objects/tags.js';
import { expectText } from './expect-json.js';
import { scopeOfPrefixes, textWithPrefixes } from './prefixes.js';

export function isWritable(transform: Transform, value: unknown): boolean {
  return checkerOf(transform).write(value, NO_SCOPE, true) !== MISS;
}

/** The text of the value and the index of its member, or an array of those for a list. */
export function dataOfMember(transform: Transform, value: unknown): unknown {
  const { itemType } = checkerOf(transform);
  if (itemType) return (value as unknown[]).map((item) => dataOfMember(itemType, item));
  const members = membersOf(transform);
  const index = members.findIndex((member) => isWritable(member, value));
  const { text, prefixes } = textWithPrefixes(members[index] ?? transform, value);
  return { [MEMBER_TAG]: index, [TEXT_TAG]: text, [PREFIXES_TAG]: prefixes };
}

export function isMemberData(data: unknown): boolean {
  return tagIn(Array.isArray(data) ? data[0] : data, MEMBER_TAG) !== undefined;
}

export function valueOfMember(transform: Transform, data: unknown): unknown {
  const { itemType } = checkerOf(transform);
  if (itemType && Array.isArray(data)) return data.map((item) => valueOfMember(itemType, item));
  const member = membersOf(transform).find((_, index) => index === tagIn(data, MEMBER_TAG));
  if (!member) expected(`the index of a member of the union in ${MEMBER_TAG}`);
  const text = expectText(tagIn(data, TEXT_TAG), 'the text of the member');
  return member.read(text, scopeOfPrefixes(tagIn(data, PREFIXES_TAG)));
}
