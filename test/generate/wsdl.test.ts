import { expect } from 'chai';
import { createModel, generate, type GenerateOptions, type Input } from 'xml-persister/generate';
import { compileFiles, load } from './compile.js';
import { modelOf, qualified, schema, sequence, type } from './schemas.js';

function wsdl(body: string, name = 'main.wsdl', namespace = 'urn:t'): Input {
  const content = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" xmlns:u="urn:u" xmlns:tns="${namespace}"
    xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" targetNamespace="${namespace}">${body}</definitions>`;
  return { name, content };
}

const element = (name: string, ...children: string[]) =>
  `<xs:element name="${name}"><xs:complexType>${sequence(...children)}</xs:complexType></xs:element>`;
const types = (body: string) => `<types><xs:schema targetNamespace="urn:t">${body}</xs:schema></types>`;
const portType = (...names: string[]) =>
  `<message name="In"><part name="body" element="t:Ask"/></message>
  <portType name="Type">${names.map((name) => `<operation name="${name}"><input message="t:In"/></operation>`).join('')}</portType>`;
const operation = (name: string, input = '<soap:body use="literal"/>') =>
  `<operation name="${name}"><soap:operation soapAction="${name}"/><input>${input}</input></operation>`;
const binding = (operations: string) =>
  `<binding name="Bound" type="t:Type"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>${operations}</binding>`;
const SERVICE = `<service name="Desk">
  <port name="Main" binding="tns:Bound"><soap:address location="http://127.0.0.1/desk"/></port>
</service>`;
const TYPES = types(element('Ask', 'text'));
const ENCODED = '<soap:body use="encoded"/>';

const filesOf = (...files: Input[]): GenerateOptions => ({
  load: (name) => files.find((file) => file.name === name)?.content,
});

async function moduleOf(input: Input, options?: GenerateOptions) {
  const { code, warnings } = generate([input], options);
  const module = await load(compileFiles({ 'model.ts': code }, options?.decorators), 'model');
  return { ...module, code, messages: warnings.map(({ message }) => message) };
}

describe('a WSDL as an input', () => {
  it('gives classes for schemas that import each other, and use the prefixes of its root', () => {
    const model = modelOf(
      wsdl(`<types>
        <xs:schema targetNamespace="urn:t"><xs:import namespace="urn:u"/><xs:element name="Ask" type="u:Question"/></xs:schema>
        <xs:schema targetNamespace="urn:u">${type('Question', sequence('text'))}</xs:schema>
      </types>${portType('Ask')}${binding(operation('Ask'))}`),
    );
    expect(model.roots.map(({ name }) => name)).to.deep.equal(['Ask']);
    expect(model.read('<t:Ask xmlns:t="urn:t"><text>Why?</text></t:Ask>').text).to.equal('Why?');
  });

  it('follows imports of WSDL documents and of schemas, in a circle too', async () => {
    const main = wsdl(
      `<import namespace="urn:t" location="abstract/type.wsdl"/>${binding(operation('Ask'))}${SERVICE}`,
      'main.wsdl',
      'urn:u',
    );
    const imports = '<xs:schema><xs:import namespace="urn:t" schemaLocation="ask.xsd"/></xs:schema>';
    const abstract = wsdl(
      `<import namespace="urn:u" location="../main.wsdl"/><types>${imports}</types>${portType('Ask')}`,
      'abstract/type.wsdl',
    );
    const ask = schema(element('Ask', 'text'), qualified('urn:t'), 'abstract/ask.xsd');
    const { services, Ask } = await moduleOf(main, { ...filesOf(abstract, ask), decorators: 'legacy' });
    expect(services).to.deep.equal({
      Desk: {
        Main: {
          version: '1.1',
          operations: { ask: { action: 'Ask', input: { body: Ask } } },
          endpoint: 'http://127.0.0.1/desk',
        },
      },
    });
  });

  it('names each operation in camel case, and none as a member of every object or promise', async () => {
    const names = ['Get_URL', 'getUrl', 'then', 'constructor', '__proto__'];
    const { bindings } = await moduleOf(
      wsdl(TYPES + portType(...names) + binding(names.map((name) => operation(name)).join(''))),
    );
    expect(Object.keys(bindings.Bound.operations)).to.deep.equal([
      'getUrl',
      'getUrlOperation',
      'thenOperation',
      'constructorOperation',
      'proto',
    ]);
  });

  it('keeps its texts as texts', async () => {
    const odd = "'\\*/`${x}";
    const service = `<service name="__proto__"><documentation>*/ boom /*</documentation>
      <port name="a-b" binding="t:Bound"><soap:address location="${odd}"/></port></service>`;
    const bound = binding(operation('Ask').replace('soapAction="Ask"', () => `soapAction="${odd}&#10;."`));
    const { services } = await moduleOf(wsdl(TYPES + portType('Ask') + bound + service));
    const [[name, { 'a-b': port }]] = Object.entries<any>(services);
    expect([name, port.endpoint, port.operations.ask.action]).to.deep.equal(['__proto__', odd, `${odd}\n.`]);
  });

  it('takes a header out of the message that the body has too', async () => {
    const abstract = portType('Ask').replace('</message>', '<part name="key" element="t:ApiKey"/></message>');
    const input = '<soap:body use="literal"/><soap:header message="t:In" part="key" use="literal"/>';
    const declared = types(element('Ask', 'text') + element('ApiKey', 'text'));
    const { bindings, Ask, ApiKey } = await moduleOf(wsdl(declared + abstract + binding(operation('Ask', input))));
    expect(bindings.Bound.operations.ask.input).to.deep.equal({ body: Ask, headers: { apiKey: ApiKey } });
  });

  it('keeps only the operations whose requests are named as roots', () => {
    const declared = types(element('Ask', 'text') + element('Tell', 'text'));
    const abstract = `<message name="Told"><part name="body" element="t:Tell"/></message>${portType('Ask')}`.replace(
      '</portType>',
      '<operation name="Tell"><input message="t:Told"/></operation></portType>',
    );
    const { code } = generate([wsdl(declared + abstract + binding(operation('Ask') + operation('Tell')))], {
      root: 'Tell',
    });
    expect(code).to.include('tell: {').and.not.include('Ask');
  });

  it('leaves out encoded operations, attachments and other protocols, each with a warning', async () => {
    const mime = '<m:multipartRelated xmlns:m="http://schemas.xmlsoap.org/wsdl/mime/"/>';
    const http =
      '<binding name="Get" type="t:Type"><h:binding xmlns:h="http://schemas.xmlsoap.org/wsdl/http/"/></binding>';
    const mtom = '<p:OptimizedMimeSerialization xmlns:p="urn:policy"/>';
    const bound = binding(mtom + operation('Ask') + operation('Old', ENCODED) + operation('Send', mime));
    const { bindings, messages } = await moduleOf(wsdl(TYPES + portType('Ask', 'Old', 'Send') + bound + http));
    expect(Object.keys(bindings)).to.deep.equal(['Bound']);
    expect(Object.keys(bindings.Bound.operations)).to.deep.equal(['ask']);
    expect(messages).to.deep.equal([
      'MTOM attachments are not supported, so a reply that has one cannot be read',
      'The operation Old is left out: use="encoded" is not supported',
      'The operation Send is left out: MIME attachments are not supported',
      'The binding Get is left out: only SOAP over HTTP is supported',
    ]);
  });

  it('is refused if no operation is left, unless only classes are wanted', () => {
    const array = '<xs:complexContent><xs:restriction base="enc:Array"/></xs:complexContent>';
    const encoded = wsdl(
      types(element('Ask', 'text') + type('Texts', array)) + portType('Ask') + binding(operation('Ask', ENCODED)),
    );
    expect(() => generate([encoded])).to.throw('No operation can be called: use="encoded" is not supported');
    expect(generate([encoded], { root: '*' }).code).to.include('class Ask');
    expect(createModel([encoded]).roots).to.have.length(1);

    const faulty = wsdl(
      types('<xs:element name="Ask" type="u:Map"/>') + portType('Ask') + binding(operation('Ask', ENCODED)),
    );
    expect(() => generate([faulty])).to.throw('use="encoded" is not supported');

    const newer = { name: 'new.wsdl', content: '<description xmlns="http://www.w3.org/ns/wsdl"/>' };
    expect(() => generate([newer])).to.throw('WSDL 2.0 is not supported');
  });

  it('warns if it has no binding', () => {
    expect(generate([wsdl(TYPES + portType('Ask'))]).warnings[0].message).to.include('There is no binding');
  });

  it('says where it refers to what it does not have', () => {
    const noMessage = TYPES + portType('Ask').replace('t:In', 't:Inn') + binding(operation('Ask'));
    expect(() => generate([wsdl(noMessage)])).to.throw(/There is no message t:Inn .* \(main.wsdl, line 4/);
    expect(() => generate([wsdl(portType('Ask') + binding(operation('Ask')))])).to.throw('There is no element t:Ask');
    expect(() => generate([wsdl('<import namespace="urn:u" location="https://example.com/u?wsdl"/>')])).to.throw(
      '--map https://example.com/u?wsdl=FILE',
    );
  });
});
