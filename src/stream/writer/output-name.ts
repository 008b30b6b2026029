import type { PackedMarkup } from './packed.js';
import type { XmlName } from './xml-sink.js';

/** A name with its prefix chosen. The built-in sink caches the name's markup here. */
export class OutputName implements XmlName {
  /** `<name` for an element, and ` name="` for an attribute. */
  startMarkup: PackedMarkup | undefined = undefined;
  /** `</name>`. */
  endMarkup: PackedMarkup | undefined = undefined;

  constructor(
    readonly name: string,
    readonly namespace: string,
    /** Packing the markup is worth its cost only for a name that will be written again. */
    readonly isReused = false,
  ) {}
}
