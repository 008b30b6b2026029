// Objects are made and stored with no document in sight. So this binder resolves no name, and binds a class alike
// wherever it stands: also one whose prefixes are declared by the class that holds it.
import { Tag } from '../../stream/writer/tag.js';
import type { Class, Transform } from '../../transform/transform.js';
import { Binder } from '../binding/binder.js';
import type { TypeHierarchy } from '../binding/model.js';
import { Naming } from '../binding/naming.js';

/** Stands for the transform that a persister's matcher would give. It is never called. */
export const MATCHED = {} as Transform;

class NoNaming extends Naming {
  private count = 0;

  override inside(): Naming {
    return this;
  }

  override with(): Naming {
    return this;
  }

  /** No two tags are alike, so none clash. */
  override tag(): Tag {
    return new Tag(`_${this.count++}`);
  }
}

class UnnamedBinder extends Binder {
  readonly noNaming = new NoNaming(undefined);

  override textTransformOf(type: Class | Transform): Transform {
    return this.transformOf(type) ?? MATCHED;
  }
}

let binder: UnnamedBinder | undefined;

/** A class and its subtypes, bound on first use. */
export function bindHierarchy(type: Class): TypeHierarchy {
  binder ??= new UnnamedBinder({});
  return binder.hierarchyOf(type, binder.noNaming);
}
