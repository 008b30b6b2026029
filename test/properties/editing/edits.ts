// Random edits of an object of any model. New values are taken from other objects of the same classes.
import { XmlElement } from 'xml-persister';
import type { Dice } from '../../core/round-trip/dice.js';
import { text } from '../../core/round-trip/simple-types.js';

type Instance = Record<string, unknown>;

/** The objects of the model's classes, and the kept elements, that can be reached from a value. */
function instancesIn(value: unknown, found = new Set<Instance>()): Set<Instance> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || found.has(value as Instance))
    return found;
  if (value instanceof XmlElement || /^Class\d/.test(value.constructor.name)) found.add(value as Instance);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const inner of isCollection ? [...value] : Object.values(value)) instancesIn(inner, found);
  return found;
}

export function editAtRandom(dice: Dice, root: object, donors: readonly unknown[]): void {
  const instances = [...instancesIn(root)];
  const owner = dice.pick(instances);
  if (owner instanceof XmlElement) return editKept(dice, owner);
  const isAlike = (other: Instance) => other.constructor === owner.constructor && other !== owner;
  const others = [...(dice.oneIn(3) ? instances : instancesIn(donors))].filter(isAlike);
  const donor = others.length > 0 ? dice.pick(others) : owner;
  const keys = Object.keys({ ...owner, ...donor });
  if (keys.length === 0) return;
  const key = dice.pick(keys);
  if (dice.oneIn(4) || !editCollection(dice, owner[key], donor[key])) {
    const taken = donor[key];
    if (dice.flip()) assign(donor, key, owner[key]);
    assign(owner, key, taken);
  }
}

function assign(owner: Instance, key: string, value: unknown): void {
  if (value === undefined) delete owner[key];
  else owner[key] = value;
}

/** Gives false for what is no collection. */
function editCollection(dice: Dice, held: unknown, donated: unknown): boolean {
  if (!(Array.isArray(held) || held instanceof Set || held instanceof Map)) return false;
  const entries: unknown[] = [...held];
  const spare = donated instanceof held.constructor ? [...(donated as Iterable<unknown>)] : [];
  editEntries(dice, entries, spare);
  if (Array.isArray(held)) {
    held.splice(0, held.length, ...entries);
  } else {
    held.clear();
    for (const entry of entries) {
      if (held instanceof Set) held.add(entry);
      else held.set(...(entry as [unknown, unknown]));
    }
  }
  return true;
}

function editEntries(dice: Dice, entries: unknown[], spare: readonly unknown[]): void {
  const anywhere = () => dice.pick([...entries.keys(), entries.length]);
  const someSpare = () => (spare.length > 0 ? [dice.pick(spare)] : []);
  const remove = () => entries.splice(anywhere(), 1);
  const add = () => entries.splice(anywhere(), 0, ...someSpare());
  const replace = () => entries.splice(anywhere(), 1, ...someSpare());
  const move = () => entries.splice(anywhere(), 0, ...remove());
  dice.pick([remove, add, replace, move, () => entries.reverse()])();
}

function editKept(dice: Dice, element: XmlElement): void {
  if (dice.oneIn(3)) {
    element.setAttribute(dice.pick(['about', 'other']), dice.draw(text));
  } else {
    editEntries(dice, element.children, [`[${dice.draw(text)}]`, new XmlElement('added')]);
  }
}
