import type { Provider } from 'xml-persister';

export const PROVIDERS: Record<string, Provider | undefined> = {
  'built in': undefined,
};
