import { expect } from 'chai';
import { Persister, VisitorStrategy, type Class, type PersisterOptions, type Provider } from 'xml-persister';
import { PROVIDERS } from './providers.js';
import { expectTiersToAgree } from './tiers.js';

/** Which decorators this file was compiled with. */
export const MODE = import.meta.url.includes('/build/legacy/') ? 'legacy' : 'standard';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function make<T extends object>(type: new () => T, fields: Partial<T>): T {
  return Object.assign(new type(), fields);
}

function kit(provider: Provider | undefined) {
  /** Writes one line unless told otherwise, so that expected documents stay short. */
  const create = (options: PersisterOptions = {}) => new Persister({ provider, format: { indent: 0 }, ...options });
  const persister = create();
  return {
    create,
    persister,
    read: persister.read.bind(persister) as Persister['read'],
    write: persister.write.bind(persister),
    /** Writes the object, expects to read back an equal one, and returns the document. */
    survives(object: object, using = persister): string {
      const xml = using.write(object);
      expect(using.read(object.constructor, xml)).to.deep.equal(object);
      // Neither a provider nor a visitor has a fast path, and a test may count the visits.
      const hasTiers = !provider && !(using.options.strategy instanceof VisitorStrategy);
      if (hasTiers) expectTiersToAgree(using, object.constructor as Class, xml);
      return xml;
    },
  };
}

/** Describes binding, once for each provider. */
export function describeBinding(title: string, tests: (tools: ReturnType<typeof kit>) => void): void {
  for (const [name, provider] of Object.entries(PROVIDERS)) {
    describe(`${title} (${MODE} decorators, ${name})`, () => tests(kit(provider)));
  }
}
