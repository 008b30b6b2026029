import { Element, Namespace, Root } from 'xml-persister';

/** All that a release tool needs to know of a POM. */
@Root('project')
@Namespace({ reference: 'http://maven.apache.org/POM/4.0.0' })
export class Project {
  @Element() version!: string;
}
