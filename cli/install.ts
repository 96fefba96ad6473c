import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('install')
    .description('register the kernel with Jupyter')
    .option('--prefix <dir>', "install under DIR/share/jupyter, not in the user's Jupyter folder")
    .action(async ({ prefix }: { prefix?: string }) => {
      const { installKernelspec } = await import('../kernel/kernelspec.js');
      console.log(`Installed the modalab kernel in ${installKernelspec(prefix)}`);
    });
}
