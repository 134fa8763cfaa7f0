import { refuse } from '../../../shared/problem.ts';
import { listOf, quoted } from '../../../shared/words.ts';
import type { Call } from '../call.ts';
import type { Command } from '../commands.ts';
import { candidatesFor } from '../completion/candidates.ts';
import { scripts } from '../completion/scripts.ts';
import { print } from '../terminal.ts';

export async function run({ operands, invocation }: Call, commands: Command[]): Promise<undefined> {
  const [shell = '', ...words] = operands;
  const script =
    scripts.get(shell) ??
    refuse('unknown-shell', `There is no completion for ${quoted(shell)}.`, {
      hint: `Name ${listOf([...scripts.keys()], { last: 'or' })}.`,
    });
  if (!words.length) return print(script);
  for (const { word, description } of await candidatesFor(commands, words, invocation)) {
    print(description ? `${word}\t${description}` : word);
  }
}
