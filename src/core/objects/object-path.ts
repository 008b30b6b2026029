import { CycleError, LimitError, PersistenceError, reasonOf, type ErrorKind } from '../../errors/errors.js';
import { forgetLastMatch } from '../../errors/retention.js';
import { DEFAULT_LIMITS } from '../../stream/limits.js';

/** Where a walk over nested objects has got to. Errors are thrown bare, and {@link ObjectPath.follow} adds their path. */
export class ObjectPath {
  private readonly steps: string[] = [];
  private readonly openObjects = new Set<unknown>();

  /** Runs a walk that starts at a root of this name. */
  static follow<Result>(rootName: string, walk: (path: ObjectPath) => Result): Result {
    const path = new ObjectPath();
    try {
      return walk(path);
    } catch (error) {
      throw withPath(error, rootName + path.steps.join(''));
    } finally {
      forgetLastMatch();
    }
  }

  get isAtRoot(): boolean {
    return this.steps.length === 0;
  }

  stepToField(name: string): void {
    this.steps.push(`.${name}`);
  }

  stepToEntry(index: number): void {
    this.steps.push(`[${index}]`);
  }

  stepBack(): void {
    this.steps.pop();
  }

  enter(object: unknown): void {
    const { openObjects } = this;
    if (openObjects.has(object)) throw new CycleError('The object contains itself');
    if (openObjects.size >= DEFAULT_LIMITS.depth) {
      throw new LimitError(`The objects are nested more than ${DEFAULT_LIMITS.depth} deep`);
    }
    openObjects.add(object);
  }

  leave(object: unknown): void {
    this.openObjects.delete(object);
  }
}

function withPath(error: unknown, path: string): PersistenceError {
  const position = { path };
  if (!(error instanceof PersistenceError)) return new PersistenceError(reasonOf(error), { position, cause: error });
  const ErrorClass = error.constructor as ErrorKind;
  return new ErrorClass(error.reason, { position, hint: error.hint, ...('cause' in error && { cause: error.cause }) });
}
