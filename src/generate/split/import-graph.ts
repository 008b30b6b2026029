/**
 * Which modules import which. A module is `needed` by one that uses it while loading, as a base class is used. In a
 * circle of imports, the module that is loaded first runs last. So the modules load in any order if, and only if, no
 * needed import lies on a circle.
 */
export class ImportGraph<Node> {
  private readonly imports = new Edges<Node>();
  private readonly importers = new Edges<Node>();
  private readonly needs = new Edges<Node>();
  private readonly refused = new Edges<Node>();

  /** Adds the import, unless the modules would then not load in every order. Tells whether the graph has it. */
  tryAdd(importer: Node, imported: Node, isNeeded = false): boolean {
    if (importer === imported || (isNeeded ? this.needs : this.imports).of(importer).has(imported)) return true;
    if (this.refused.of(importer).has(imported)) return false;

    const circle = this.circleThrough(importer, imported);
    const needsAnother = (node: Node): boolean => [...this.needs.of(node)].some((other) => circle.has(other));
    if (circle.size && (isNeeded || [...circle].some(needsAnother))) {
      this.refused.add(importer, imported);
      return false;
    }
    this.imports.add(importer, imported);
    this.importers.add(imported, importer);
    if (isNeeded) this.needs.add(importer, imported);
    return true;
  }

  /** The modules that would be on a circle with the import. */
  private circleThrough(importer: Node, imported: Node): Set<Node> {
    const below = this.imports.reachableFrom(imported);
    if (!below.has(importer)) return new Set();
    return new Set([...this.importers.reachableFrom(importer)].filter((node) => below.has(node)));
  }
}

class Edges<Node> {
  private readonly targets = new Map<Node, Set<Node>>();
  /** Most edges of a large graph make nothing more reachable, so these last. */
  private readonly reachable = new Map<Node, ReadonlySet<Node>>();

  of(source: Node): ReadonlySet<Node> {
    return this.targets.get(source) ?? new Set();
  }

  add(source: Node, target: Node): void {
    if (!this.reachable.get(source)?.has(target)) this.forgetWhatReaches(source);
    this.targets.set(source, (this.targets.get(source) ?? new Set<Node>()).add(target));
  }

  /** With `start` itself. */
  reachableFrom(start: Node): ReadonlySet<Node> {
    const known = this.reachable.get(start);
    if (known) return known;
    const reached = new Set([start]);
    // The loop also visits what it adds.
    for (const node of reached) {
      for (const target of this.of(node)) reached.add(target);
    }
    this.reachable.set(start, reached);
    return reached;
  }

  private forgetWhatReaches(node: Node): void {
    for (const [start, reached] of this.reachable) {
      if (reached.has(node)) this.reachable.delete(start);
    }
  }
}
