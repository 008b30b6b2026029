import { Persister } from 'xml-persister';

const persister = new Persister();

export async function setUp({ classesUrl }) {
  const { roots } = await import(classesUrl);
  return {
    read: (text) => persister.read(roots, text),
    write: (value) => persister.write(value),
  };
}
