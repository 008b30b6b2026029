export function setUp() {
  return {
    read: (text) => JSON.parse(text),
    write: (value) => JSON.stringify(value),
    toData: (result) => result,
  };
}
