import { SourceNode } from '../files/source-node.js';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const WSDL_2 = 'http://www.w3.org/ns/wsdl';

/** An element of a WSDL document. https://www.w3.org/TR/2001/NOTE-wsdl-20010315 */
export class WsdlNode extends SourceNode {
  private childNodes: WsdlNode[] | undefined;

  get name(): string {
    return this.require('name');
  }

  get documentation(): string | undefined {
    return this.child('documentation')?.element.text.trim();
  }

  require(attribute: string): string {
    return this.attribute(attribute) || this.fail(`This ${this.kind} has no ${attribute}`);
  }

  /** The child elements of any namespace. Each is the same object every time, so that it gets a warning only once. */
  get allChildren(): WsdlNode[] {
    return (this.childNodes ??= this.element.elements().map((element) => new WsdlNode(element, this.file)));
  }

  children(kind: string, namespace = WSDL): WsdlNode[] {
    return this.allChildren.filter((child) => child.kind === kind && child.element.namespace === namespace);
  }

  child(kind: string, namespace = WSDL): WsdlNode | undefined {
    return this.children(kind, namespace)[0];
  }
}
