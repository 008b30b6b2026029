export { createClient } from './client.js';
export { ReplyError, SoapFault, type FaultDetails } from './errors.js';
export type * from './options.js';
export type * from './port.js';
