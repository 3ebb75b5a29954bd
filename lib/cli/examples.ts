/** The examples that end a command's help: each a command line and what it does. */
export function examples(...lines: [command: string, effect: string][]): string {
  const text = lines.map(([command, effect]) => `  # ${effect}\n  var-bounds ${command}`);
  return `\nExamples:\n${text.join("\n\n")}`;
}
