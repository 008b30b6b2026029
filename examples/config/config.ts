import { Attribute, Element, ElementList, Root, Signature, enumOf, xs } from 'xml-persister';

const LOG_LEVELS = ['debug', 'info', 'error'] as const;
type LogLevel = (typeof LOG_LEVELS)[number];

/** `@Signature` has the values passed to the constructor, so an object is never seen half made. */
@Signature('url', '#password')
export class Database {
  @Attribute({ type: URL }) readonly url: URL;
  /** Bound like any other field, but out of reach of `console.log` and `JSON.stringify`. */
  @Element('password') readonly #password: string;

  constructor(url: URL, password: string) {
    this.url = url;
    this.#password = password;
    Object.freeze(this);
  }

  get hasPassword(): boolean {
    return this.#password !== '';
  }
}

@Root('config')
@Signature('port', 'database', 'origins', 'logLevel')
export class Config {
  @Attribute({ type: xs.unsignedShort }) readonly port: number;
  @Attribute({ type: enumOf(LOG_LEVELS), required: false }) readonly logLevel: LogLevel;
  @Element({ type: Database }) readonly database: Database;
  @ElementList({ entry: 'origin' }) readonly origins: readonly string[];

  constructor(port: number, database: Database, origins: readonly string[], logLevel: LogLevel = 'info') {
    this.port = port;
    this.logLevel = logLevel;
    this.database = database;
    this.origins = Object.freeze([...origins]);
    Object.freeze(this);
  }
}
