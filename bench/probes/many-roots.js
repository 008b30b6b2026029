// Times the first read with many roots, whose types extend one type and whose elements stand in for one element.
// Argument: the number of roots.
import assert from 'node:assert/strict';
import { Persister } from 'xml-persister';
import { createModel } from 'xml-persister/generate';

const count = Number(process.argv[2]);

const member = (number) => `
  <xs:element name="shape${number}" type="Shape${number}" substitutionGroup="shape"/>
  <xs:complexType name="Shape${number}">
    <xs:complexContent>
      <xs:extension base="Shape"><xs:attribute name="size" type="xs:int"/></xs:extension>
    </xs:complexContent>
  </xs:complexType>`;

const content = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="shape" type="Shape" abstract="true"/>
  <xs:complexType name="Shape">
    <xs:sequence><xs:element ref="shape" minOccurs="0"/></xs:sequence>
  </xs:complexType>
  ${Array.from({ length: count }, (_, index) => member(index + 1)).join('')}
</xs:schema>`;

const { roots } = createModel([{ name: 'shapes.xsd', content }], { root: ['*'] });
assert.ok(roots.length >= count, `The model has only ${roots.length} roots.`);

const start = performance.now();
const outer = new Persister().read(roots, `<shape${count} size="2"><shape1 size="1"/></shape${count}>`);
const ms = performance.now() - start;

assert.deepEqual([outer.size, outer.shape.size], [2, 1]);
console.log(ms);
