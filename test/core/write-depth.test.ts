import { expect } from 'chai';
import { spawnSync } from 'node:child_process';

describe('writing as deep as the default limit allows', () => {
  // Frames are largest in a new process, where nothing has been optimised.
  it('fits the stack, through a list', () => {
    const program = `
      import { ElementList, Persister, Root, annotate } from 'xml-persister';
      class Node { children = []; }
      annotate(Node, { children: ElementList({ entry: 'n', inline: true, required: false, type: Node }) }, Root('n'));
      let root = new Node();
      for (let depth = 1; depth < 1000; depth++) root = Object.assign(new Node(), { children: [root] });
      console.log(new Persister().write(root).match(/<n/g).length);`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      encoding: 'utf8',
    });
    expect(stderr).to.equal('');
    expect(stdout).to.equal('1000\n');
  });
});
