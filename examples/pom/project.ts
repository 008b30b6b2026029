import { AnyAttribute, AnyElement, Element, ElementList, Namespace, Root } from 'xml-persister';
import type { XmlAttribute, XmlElement } from 'xml-persister';

/** Keeps whatever a subclass does not declare, in its place among the rest. */
abstract class Open {
  @AnyAttribute() otherAttributes: XmlAttribute[] = [];
  @AnyElement() otherElements: XmlElement[] = [];
}

export class Dependency extends Open {
  @Element() groupId!: string;
  @Element() artifactId!: string;
  @Element({ required: false }) version?: string;
}

@Root('project')
@Namespace({ reference: 'http://maven.apache.org/POM/4.0.0' })
export class Project extends Open {
  @Element() artifactId!: string;
  @Element({ required: false }) version?: string;
  @ElementList({ entry: 'dependency', type: Dependency, required: false }) dependencies?: Dependency[];
}
