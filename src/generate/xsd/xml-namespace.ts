import { XML, XSD } from '../model/model.js';
import type { Input } from '../options.js';

/** The attributes that XML itself defines, for schemas that import them. https://www.w3.org/XML/1998/namespace */
export const XML_NAMESPACE_SCHEMA: Input = {
  name: 'xml.xsd',
  content: `
    <xs:schema xmlns:xs="${XSD}" targetNamespace="${XML}">
      <xs:attribute name="lang" type="xs:token"/>
      <xs:attribute name="base" type="xs:anyURI"/>
      <xs:attribute name="id" type="xs:ID"/>
      <xs:attribute name="space">
        <xs:simpleType>
          <xs:restriction base="xs:NCName">
            <xs:enumeration value="default"/>
            <xs:enumeration value="preserve"/>
          </xs:restriction>
        </xs:simpleType>
      </xs:attribute>
      <xs:attributeGroup name="specialAttrs">
        <xs:attribute ref="xml:base"/>
        <xs:attribute ref="xml:lang"/>
        <xs:attribute ref="xml:space"/>
        <xs:attribute ref="xml:id"/>
      </xs:attributeGroup>
    </xs:schema>`,
};
