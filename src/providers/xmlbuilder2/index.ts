export { fromBuilder } from './from-builder.js';
export { XmlBuilder2Provider } from './provider.js';
export { toBuilder } from './to-builder.js';
