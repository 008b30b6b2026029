/** Gives the value of a `${name}` in a document, or `undefined` to leave it as it is. */
export interface Filter {
  replace(name: string): string | undefined;
}

/** Takes values from a `Map` or from the own properties of an object. */
export class MapFilter implements Filter {
  constructor(
    private readonly values: ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>,
    /** Asked for the names that `values` lacks. */
    private readonly fallback?: Filter,
  ) {}

  replace(name: string): string | undefined {
    const { values } = this;
    const value = values instanceof Map ? values.get(name) : Object.getOwnPropertyDescriptor(values, name)?.value;
    return value == null ? this.fallback?.replace(name) : String(value);
  }
}

/** Takes values from environment variables. Any document read with it can see all of them. */
export class EnvironmentFilter extends MapFilter {
  constructor(fallback?: Filter) {
    const host = globalThis as { process?: { env: Record<string, unknown> } };
    super(host.process?.env ?? {}, fallback);
  }
}

/** Asks several filters, the last pushed first. */
export class StackFilter implements Filter {
  private readonly filters: Filter[];

  constructor(...filters: Filter[]) {
    this.filters = filters;
  }

  push(filter: Filter): this {
    this.filters.push(filter);
    return this;
  }

  replace(name: string): string | undefined {
    return this.filters.reduceRight<string | undefined>((value, filter) => value ?? filter.replace(name), undefined);
  }
}
