import { PersistenceError } from '../../index.js';
import type { WarningLog } from '../warning-log.js';
import type { WsdlNode } from './wsdl-node.js';

/** The parts of a WSDL that the generated code leaves out. */
export class Omissions {
  /** The first node that was left out for each reason. */
  private readonly firstNodes = new Map<string, WsdlNode>();

  constructor(private readonly log: WarningLog) {}

  add(node: WsdlNode, reason: string): void {
    const name = node.attribute('name');
    this.log.add(node, `The ${name ? `${node.kind} ${name}` : node.kind} is left out: ${reason}`, reason);
    if (!this.firstNodes.has(reason)) this.firstNodes.set(reason, node);
  }

  /** The error to give if no operation is left, unless there never was one. */
  toError(): PersistenceError | undefined {
    const [first] = this.firstNodes.values();
    if (!first) return undefined;
    return new PersistenceError(`No operation can be called: ${[...this.firstNodes.keys()].join('; ')}`, {
      hint: "For only the classes of the schemas, add --root '*'.",
      position: first.position,
    });
  }
}
