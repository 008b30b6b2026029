/** `Uint8Array<ArrayBuffer>`, which `fetch` and `Blob` ask for, in a form that TypeScript before 5.7 can read too. */
export type Bytes = ReturnType<Uint8Array['slice']>;
