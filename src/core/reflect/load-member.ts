import type { Contact } from './contact.js';

/** What an object holds in a member, be that `#private` or not. */
export function loadMember({ access, key }: Contact, owner: object): unknown {
  return access ? access.get!(owner) : Reflect.get(owner, key);
}
