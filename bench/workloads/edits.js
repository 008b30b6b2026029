/** Gives one record in `every` the value that the next record has in its first simple field. */
const changeValues = (every) => (records, shape) => {
  const { field } = shape.find((member) => !member.shape);
  const step = Math.min(every, records.length);
  for (let index = step >> 1; index < records.length - 1; index += step)
    records[index][field] = records[index + 1][field];
};

/** Each takes the records of a document, and the shape of one. */
export const EDITS = {
  'No edit': () => {},
  'One value': changeValues(Infinity),
  'One record moved': (records) => records.push(...records.splice(records.length >> 1, 1)),
  '1% of records': changeValues(100),
  '10% of records': changeValues(10),
  'Every record': changeValues(1),
};
