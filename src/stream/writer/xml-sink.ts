/** The name of an element or attribute as it is to be written. */
export interface XmlName {
  /** With its prefix. */
  readonly name: string;
  /** `''` for none. */
  readonly namespace: string;
}

/**
 * Receives the nodes of one document, in order. All that it is given can be written as it is: names and characters
 * are legal, each prefix has been declared through `attribute`, and no CDATA holds `]]>`. Escaping is the sink's job.
 */
export interface XmlSink {
  open(name: XmlName): void;
  /** Adds an attribute to the element just opened. */
  attribute(name: XmlName, value: string): void;
  text(value: string): void;
  cdata(value: string): void;
  comment(value: string): void;
  /** A line feed, and that many spaces. */
  lineBreak(spaces: number): void;
  close(name: XmlName): void;
  /** The text made since the last call. A sink that cannot stream gives `''` until the root is closed. */
  take(): string;
}
