import type { Class } from '../transform/transform.js';
import { instantiate, type Converter } from './converter.js';
import { DelegatingStrategy, type Declared, type Strategy } from './strategy.js';
import { TreeStrategy } from './tree-strategy.js';

/** Simple XML needs this for `@Convert`. Here `@Convert` works with any strategy, so it adds nothing to the one that it wraps. */
export class AnnotationStrategy extends DelegatingStrategy {
  constructor(strategy: Strategy = new TreeStrategy()) {
    super(strategy);
  }

  concerns(declared: Declared): boolean {
    return this.strategy.concerns?.(declared) ?? true;
  }
}

/** Converters for classes that you do not decorate. Bind them all before the persister's first use. */
export class Registry {
  private readonly converters = new Map<Class, Converter>();

  bind<T>(type: Class<T>, converter: Converter<T> | (new () => Converter<T>)): this {
    this.converters.set(type, instantiate(converter));
    return this;
  }

  lookup(type: Class): Converter | undefined {
    return this.converters.get(type);
  }
}

/** Takes converters from a {@link Registry}. */
export class RegistryStrategy extends AnnotationStrategy {
  constructor(
    private readonly registry: Registry,
    strategy?: Strategy,
  ) {
    super(strategy);
  }

  override converterFor(type: Class): Converter | undefined {
    return this.registry.lookup(type) ?? super.converterFor(type);
  }
}
