import { UNSET, type Body, type Content, type Node, type Values } from '../binding/model.js';
import { readBody } from '../read/read-body.js';
import type { Source } from '../read/source.js';
import { memoryOf } from '../write/memory.js';
import type { Pause, Target } from '../write/target.js';
import { writeBody } from '../write/write-body.js';

/** An element of a `@Path`. It has no value of its own: what it holds belongs to the object above. */
export class PathContent implements Content {
  constructor(private readonly body: Body) {}

  read(source: Source, _node: Node, strict: boolean, parent: Values): unknown {
    readBody(source, this.body, parent, strict);
    return UNSET;
  }

  write(target: Target, node: Node, owner: unknown): Pause {
    target.open(node, owner, undefined, memoryOf(this.body, owner));
    const pause = writeBody(target, this.body, owner);
    return pause ? pause.then(target.close) : target.close();
  }

  accepts(): boolean {
    return false;
  }
}
