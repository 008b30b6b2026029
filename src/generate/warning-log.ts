import type { Position } from '../index.js';
import { groupBy } from './model/group-by.js';
import type { Warning } from './options.js';

/** A part of an input. Its position is asked for only if there is a warning. */
export interface Place {
  readonly position: Position;
}

/** The place of a warning about the options. */
export const NO_PLACE: Place = { position: {} };

/** The warnings of one run. */
export class WarningLog {
  /** In the order of finding. */
  private readonly kinds = new Map<Warning, string>();
  private readonly byPlace = new Map<Place, Map<string, Warning>>();

  get warnings(): Warning[] {
    return [...this.kinds.keys()];
  }

  get warningsByKind(): Warning[][] {
    return [...groupBy(this.warnings, (warning) => this.kinds.get(warning)).values()];
  }

  /** Adds a warning, unless the place has the same one. Messages that differ only in their names share a `kind`. */
  add(place: Place, message: string, kind = message): Warning {
    const byMessage = this.byPlace.get(place) ?? new Map<string, Warning>();
    this.byPlace.set(place, byMessage);
    const warning = byMessage.get(message) ?? { message, ...place.position };
    byMessage.set(message, warning);
    this.kinds.set(warning, kind);
    return warning;
  }
}
