import { expect, test } from 'vitest';
import { Client } from '../kernel/client.mjs';

/** Each cell has atoms and text of its own, so that nothing can be shared with an earlier one. */
function cell(index) {
  if (index % 4 === 0)
    return `const last = prove({ input: '[]a${index} -> a${index}' }); new Array(1e5).fill(${index}).length`;
  return `%%prove ${['M', 'E', 'S5'][index % 3]} --as result\n[](p${index} & q${index}) -> []p${index}`;
}

test('1,000 cells in a row do not grow memory without bound', async () => {
  // Under this limit on each thread's heap, a leak would also end the kernel.
  const kernel = await Client.start({ env: { NODE_OPTIONS: '--max-old-space-size=200' } });
  const megabytes = async () =>
    JSON.parse(
      (await kernel.run('collect(); console.log(JSON.stringify(process.memoryUsage()))')).stdout,
      (_, value) => (typeof value === 'number' ? value / 2 ** 20 : value),
    );
  try {
    await kernel.run(`import { prove } from 'modalab'; import v8 from 'node:v8'; import vm from 'node:vm';
      v8.setFlagsFromString('--expose-gc'); const collect: () => void = vm.runInNewContext('gc');`);
    for (let index = 0; index < 300; index++) await kernel.run(cell(index));
    const warm = await megabytes();
    for (let index = 300; index < 1000; index++) await kernel.run(cell(index));
    const last = await megabytes();
    expect(last.heapUsed - warm.heapUsed).toBeLessThan(10);
    expect(last.external - warm.external).toBeLessThan(20);
    expect(last.rss - warm.rss).toBeLessThan(120);
  } finally {
    await kernel.stop();
  }
});
