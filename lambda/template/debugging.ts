import { type Hash, isHash } from './members.ts';
import { toText } from './values.ts';

/** Whether directives are shown in the output, and in what form. */
export interface Debugging {
  on: boolean;
  format: string;
  /** The last `DEBUG on` or `DEBUG off` in the files met so far. */
  switchedOn: boolean;
  /** What that was when each file was first met. */
  startsOn: Map<FileSwitch, boolean>;
}

/** Stands for one file, and holds its last `DEBUG on` or `DEBUG off`. */
export interface FileSwitch {
  on?: boolean;
}

/** Perl obeys the switch while it compiles, so a file starts as the one before it ended. */
export function startsOn(state: Debugging, file: FileSwitch): boolean {
  if (!state.startsOn.has(file)) {
    state.startsOn.set(file, state.switchedOn);
    state.switchedOn = file.on ?? state.switchedOn;
  }
  return state.startsOn.get(file) === true;
}

/** Obeys `on`, `off`, `format TEXT` and `msg HASH`, and gives the message where there is one. */
export function obey(state: Debugging, args: unknown[]): string {
  const switched = /^(on|1|off|0)$/i.exec(toText(args[0]))?.[0].toLowerCase();
  if (switched) state.on = switched === 'on' || switched === '1';
  const [command, argument] = switched ? args.slice(1) : args;
  if (command === 'format') state.format = toText(argument);
  if (command !== 'msg' || !state.on) return '';
  const fields: Hash = isHash(argument) ? argument : {};
  return state.format.replace(/\$(\w+)/g, (_, name: string) =>
    Object.hasOwn(fields, name) ? toText(fields[name]) : '',
  );
}
