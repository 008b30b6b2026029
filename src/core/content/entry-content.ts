import { UNSET, type Layout, type Node, type Values } from '../binding/model.js';
import type { Source } from '../read/source.js';
import type { Pause, Target } from '../write/target.js';
import { writeBody } from '../write/write-body.js';
import { Composite, checkRequired } from './composite.js';

/** One entry of a map, as a `[key, value]` pair. Its fields are the key, the value, and perhaps `xsi:nil`. */
export class EntryContent extends Composite {
  constructor(readonly layout: Layout) {
    super();
  }

  finish(source: Source, values: Values, mark: number, name: string): unknown {
    checkRequired(source, this.layout, values, mark, name);
    const [, key, value = null, isNil] = values;
    return source.lastErrorMark >= mark ? UNSET : [key, value === UNSET || isNil === true ? null : value];
  }

  write(target: Target, node: Node, pair: unknown): Pause {
    target.open(node, pair);
    const pause = writeBody(target, this.layout.body, pair);
    return pause ? pause.then(target.close) : target.close();
  }

  accepts(pair: unknown): boolean {
    const { attributes, text, members } = this.layout.body;
    const parts = [...attributes, ...(text ? [text] : []), ...members.flatMap(({ nodes }) => nodes)];
    return parts.every((part) => {
      const item = (pair as unknown[])[part.field.key as number];
      return item == null || ('content' in part ? part.content : part.scalar).accepts(item);
    });
  }
}
