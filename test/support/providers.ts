import type { Provider } from 'xml-persister';
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';
import { XmlBuilder2Provider } from 'xml-persister/xmlbuilder2';

export const PROVIDERS: Record<string, Provider | undefined> = {
  'built in': undefined,
  'fast-xml-parser': new FastXmlParserProvider(),
  xmlbuilder2: new XmlBuilder2Provider(),
};
