// A browser's TextDecoder follows the Encoding Standard, and so needs none of the corrections in `node-corrections.ts`.
export {
  createPlatformDecoder as createLegacyDecoder,
  platformEncodingOf as standardEncodingOf,
} from './platform-decoder.js';
