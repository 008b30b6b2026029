// What the options of a persister, or of a call of `read` or `write`, come to.
import { PersistenceError } from '../errors/errors.js';
import type { Filter } from '../filter/filter.js';
import type { Format } from '../stream/format.js';
import { resolveLimits, type Limits } from '../stream/limits.js';
import { Binder, binderFor, type BinderOptions } from './binding/binder.js';
import { DEFAULT_TUNING, TIER_SWITCH, tuningFor, type TierSwitch, type Tuning } from './fast/tuning.js';
import type { PersisterOptions, ValidationOptions } from './options.js';
import { validatorFor, type Validator } from './validation/validator.js';

export interface Settings {
  readonly binder: Binder;
  readonly format: Format;
  readonly limits: Limits;
  readonly filter: Filter | undefined;
  readonly tuning: Tuning;
  readonly binderOptions: BinderOptions;
  readonly validation: 'binding' | 'full';
  /** Under full validation, this is the `binder` too. */
  readonly validator?: Validator;
}

/** The same settings under full validation, once a call has asked for that. A changed copy gets its own. */
const validatingSettings = /* @__PURE__ */ new WeakMap<Settings, Settings>();

export function resolveSettings(options: PersisterOptions): Settings {
  const { strategy, matcher, filter, format = {} } = options;
  const { style, indent = 0, defaults = 'write' } = format;
  if (!Number.isInteger(indent) || indent < 0) throw new PersistenceError('format.indent must be a count of spaces');
  if (defaults !== 'write' && defaults !== 'omit') throw new PersistenceError('format.defaults must be write or omit');
  const binderOptions = { strategy, style, matcher, ignoresNamespaces: options.namespaces === 'ignore' };
  const tierSwitch = (options as { [TIER_SWITCH]?: TierSwitch })[TIER_SWITCH];
  return {
    // Plans and compiled code are cached on the bound model, so a persister that is held to one tier cannot share it.
    binder: tierSwitch ? new Binder(binderOptions) : binderFor(binderOptions),
    format,
    limits: resolveLimits(options.limits),
    filter,
    tuning: tierSwitch ? tuningFor(tierSwitch) : DEFAULT_TUNING,
    binderOptions,
    validation: options.validation ?? 'binding',
  };
}

/** The settings of one call, which may ask for another validation than its persister's. */
export function settingsOfCall(settings: Settings, { validation = settings.validation }: ValidationOptions): Settings {
  if (validation === 'binding') return settings;
  const validator = validatorFor(settings.binder, settings.binderOptions, validation);
  if (!validatingSettings.has(settings))
    validatingSettings.set(settings, { ...settings, binder: validator, validator });
  return validatingSettings.get(settings)!;
}

/** `false` is short for `{ strict: false }`. */
export function expandStrict<Options>(options: boolean | Options): Options {
  return (typeof options === 'boolean' ? { strict: options } : (options ?? {})) as Options;
}
