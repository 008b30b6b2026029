declare const require: (name: string) => unknown;

/** An `import` could not wait to see whether the program has a polyfill of its own. The build resolves this call. */
export function installReflectMetadata(): void {
  require('reflect-metadata/lite');
}

/** The polyfill keeps everything where `Reflect.getOwnMetadata` finds it, so there is nothing more to read. */
export function readDesignType(_prototype: object, _key: string): unknown {
  return undefined;
}
