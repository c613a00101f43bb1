import { parseArgs, type ParseArgsConfig } from "node:util";
import { InputError, nearest } from "../common/mod.ts";
import type { Arguments, Command } from "./command.ts";
import { usageLine } from "./help.ts";

/** Checks the words after a command's name against its flags and operands. @throws {InputError} */
export function parseArguments(name: string, command: Command, words: string[]): Arguments {
  const refuse = (why: string) => new InputError(`${why}\nUsage: ${usageLine(name, command)}`);
  const options: ParseArgsConfig["options"] = {};
  for (const [flag, { value }] of Object.entries(command.flags)) {
    options[flag] = { type: value ? "string" : "boolean" };
  }
  const { tokens, positionals } = parseArgs({ args: words, options, strict: false, tokens: true });
  const given = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name: flag, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(command.flags, flag)) {
      const meant = nearest(flag, Object.keys(command.flags));
      throw refuse(`${name} has no flag ${rawName}.${meant ? ` Did you mean --${meant}?` : ""}`);
    }
    const wanted = command.flags[flag].value;
    if (wanted && (!value || (!inlineValue && value.startsWith("--")))) {
      throw refuse(`${rawName} needs a value: ${rawName} ${wanted}.`);
    }
    if (!wanted && value !== undefined) throw refuse(`${rawName} takes no value.`);
    given.set(flag, value);
  }
  const missing = command.operands[positionals.length];
  if (missing && !missing.startsWith("[")) throw refuse(`${name} needs ${missing}.`);
  const extra = positionals[command.operands.length];
  const takesMany = command.operands.at(-1)?.endsWith("…]");
  if (extra !== undefined && !takesMany) throw refuse(`${name} did not expect "${extra}".`);
  return { operands: positionals, text: (flag) => given.get(flag), has: (flag) => given.has(flag) };
}
