import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('doctor')
    .description('say what is wrong with the set-up, and how to mend it')
    .option('--prefix <dir>', 'examine the kernel installed under DIR/share/jupyter')
    .action(async ({ prefix }: { prefix?: string }) => {
      const { diagnose } = await import('../kernel/doctor.js');
      for await (const { level, text } of diagnose(prefix)) {
        console.log(`${level.padEnd(8)}${text}`);
        if (level === 'problem') process.exitCode = 1;
      }
    });
}
