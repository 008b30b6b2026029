// A shape is a list of members. From one shape come the data, its XML and every binding library's model.

function member(kind, name, content, options) {
  const [field, prefix] = name.split(':').reverse();
  return { kind, name, field, prefix, ...(Array.isArray(content) ? { shape: content } : content), ...options };
}

/**
 * `content` is a value of values.js or a shape. The options are `optional`, with `absentOneIn` for how often it is
 * left out, `cdata`, and `most`, which makes it a list.
 */
export const element = (name, content, options) => member('element', name, content, options);
export const attribute = (name, value, options) => member('attribute', name, value, options);
export const text = (value) => member('text', 'value', value);

export function sample(shape, random) {
  const data = {};
  for (const member of shape) {
    if (member.optional && random(member.absentOneIn ?? 3) === 0) continue;
    const one = () => (member.shape ? sample(member.shape, random) : member.draw(random));
    data[member.field] = member.most ? Array.from({ length: 1 + random(member.most) }, one) : one();
  }
  return data;
}
