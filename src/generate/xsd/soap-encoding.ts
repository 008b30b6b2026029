import { XSD } from '../model/model.js';
import type { Input } from '../options.js';
import type { SchemaNode } from './schema-node.js';

export const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

/** The schemas of older WSDL documents often use these types without importing them. */
export function usesSoapEncoding(schema: SchemaNode): boolean {
  return schema.descendants().some((node) => {
    const [prefix] = (node.attribute('base') ?? node.attribute('type'))?.split(':') ?? [];
    return prefix !== undefined && node.namespaceOf(prefix) === SOAP_ENCODING;
  });
}

const VALUE_TYPES = `anyURI base64Binary boolean byte date dateTime decimal double duration float hexBinary int integer
  long QName short string time`.split(/\s+/);

const valueType = (name: string, base = name): string => `
  <xs:complexType name="${name}">
    <xs:simpleContent>
      <xs:extension base="xs:${base}"><xs:attributeGroup ref="soapenc:commonAttributes"/></xs:extension>
    </xs:simpleContent>
  </xs:complexType>`;

/**
 * The types of SOAP 1.1's encoding. Many a WSDL imports them with no location, for a binding that is left out, and its
 * other types must still translate. https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383512
 */
export const SOAP_ENCODING_SCHEMA: Input = {
  name: 'soap-encoding.xsd',
  content: `
    <xs:schema xmlns:xs="${XSD}" xmlns:soapenc="${SOAP_ENCODING}" targetNamespace="${SOAP_ENCODING}">
      <xs:attribute name="arrayType" type="xs:string"/>
      <xs:attribute name="offset" type="xs:string"/>
      <xs:attributeGroup name="commonAttributes">
        <xs:attribute name="id" type="xs:ID"/>
        <xs:attribute name="href" type="xs:anyURI"/>
        <xs:anyAttribute namespace="##other" processContents="lax"/>
      </xs:attributeGroup>
      <xs:complexType name="Array">
        <xs:sequence><xs:any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></xs:sequence>
        <xs:attribute ref="soapenc:arrayType"/>
        <xs:attribute ref="soapenc:offset"/>
        <xs:attributeGroup ref="soapenc:commonAttributes"/>
      </xs:complexType>
      <xs:complexType name="Struct">
        <xs:sequence><xs:any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></xs:sequence>
        <xs:attributeGroup ref="soapenc:commonAttributes"/>
      </xs:complexType>
      ${VALUE_TYPES.map((name) => valueType(name)).join('')}
      ${valueType('base64', 'base64Binary')}
    </xs:schema>`,
};
