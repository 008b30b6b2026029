import os from 'node:os';

export function describeMachine() {
  const cpu = os.cpus()[0]?.model.trim() ?? os.arch();
  return `Node ${process.versions.node}, ${os.type()}, ${cpu}, ${os.availableParallelism()} cores`;
}
