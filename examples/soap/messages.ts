// A stock service over SOAP 1.1. https://www.w3.org/TR/2000/NOTE-SOAP-20000508/
import { Element, ElementUnion, Namespace, Path, Root, xs, type QName } from 'xml-persister';

export const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/';
const STOCK = 'urn:example:stock';

@Namespace({ reference: STOCK })
export class GetStock {
  @Element() sku!: string;
}

@Namespace({ reference: STOCK })
export class GetStockResponse {
  @Element({ type: xs.int }) quantity!: number;
  /** A decimal is held as text, so that 4.50 stays 4.50. */
  @Element({ type: xs.decimal }) price!: string;
}

/** The children of a SOAP 1.1 fault are in no namespace. */
@Namespace({ prefix: 'soap', reference: SOAP })
export class Fault {
  @Element({ name: 'faultcode', type: xs.QName }) code!: QName;
  @Element('faultstring') reason!: string;
}

@Root('Envelope')
@Namespace({ prefix: 'soap', reference: SOAP })
export class Envelope {
  /** The name of the element in the body picks the class, whatever prefixes the other side uses. */
  @Path('soap:Body')
  @ElementUnion([
    { name: 'GetStock', type: GetStock },
    { name: 'GetStockResponse', type: GetStockResponse },
    { name: 'Fault', type: Fault },
  ])
  body!: GetStock | GetStockResponse | Fault;

  static around(body: Envelope['body']): Envelope {
    return Object.assign(new Envelope(), { body });
  }
}
