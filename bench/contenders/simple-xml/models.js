const TYPES = { string: 'String', integer: 'Integer', decimal: 'Double', boolean: 'Boolean' };

function classesOf({ name, model, namespaces }) {
  const classes = [];
  const namespace = (prefix) => `@Namespace(prefix = "${prefix}", reference = "${namespaces[prefix]}")`;
  const placed = ({ prefix }) => (prefix ? namespace(prefix) : '');

  function fieldOf(member, owner) {
    const { kind, field } = member;
    const type = member.shape ? declare(member, `${owner}_${field}`) : TYPES[member.type];
    const required = `required = ${!member.optional}`;
    if (kind === 'text') return `@Text public ${type} ${field};`;
    if (kind === 'attribute') return `@Attribute(${required}) public ${type} ${field};`;
    if (member.most) return `@ElementList(entry = "${field}", inline = true) public java.util.List<${type}> ${field};`;
    return `${placed(member)} @Element(${required}, data = ${Boolean(member.cdata)}) public ${type} ${field};`;
  }

  function declare(member, className, annotations = '') {
    const fields = member.shape.map((child) => fieldOf(child, className)).join('\n');
    classes.push(`${annotations} ${placed(member)} public static class ${className} {\n${fields}\n}`);
    return className;
  }

  declare(model, name, `@Root(name = "${model.field}") @NamespaceList({${Object.keys(namespaces).map(namespace)}})`);
  return classes;
}

/** The source of `Models.java`, in which each workload's root class has the workload's name. */
export const javaModelsOf = (workloads) =>
  ['import org.simpleframework.xml.*;', 'public class Models {', ...workloads.flatMap(classesOf), '}'].join('\n');
