import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('uninstall')
    .description('remove the kernel from Jupyter')
    .option('--prefix <dir>', "remove it from DIR/share/jupyter, not from the user's Jupyter folder")
    .action(async ({ prefix }: { prefix?: string }) => {
      const { kernelspecFolder, removeKernelspec } = await import('../kernel/kernelspec.js');
      const outcome = removeKernelspec(prefix) ? 'Removed the modalab kernel from' : 'There is no modalab kernel in';
      console.log(`${outcome} ${kernelspecFolder(prefix)}`);
    });
}
