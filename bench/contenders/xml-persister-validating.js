import { Persister } from 'xml-persister';

const persister = new Persister({ validation: 'full' });

export async function setUp({ classesUrl }) {
  const { roots } = await import(classesUrl);
  return {
    read: (text) => persister.read(roots, text),
    write: (value) => persister.write(value),
    // By binding alone, so that an invalid document can become an invalid object to write.
    toWritable: (text) => new Persister().read(roots, text),
  };
}
