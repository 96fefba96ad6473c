import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('kernel')
    .description('start the kernel by hand; Jupyter normally does this')
    .argument('<connection-file>', "Jupyter's JSON file with the ports and the key")
    .action(async (connectionFile: string) => {
      const { startKernel } = await import('../kernel/start.js');
      await startKernel(connectionFile);
    });
}
