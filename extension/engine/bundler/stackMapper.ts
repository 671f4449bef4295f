// From the stacks of V8 and Hermes to places in the user's source.
import { stripVTControlCharacters } from 'node:util';
import type { WireError } from '../../../runtime-rn/protocol.ts';
import type { Failure, Frame, Location } from '../model.ts';
import type { Module } from './module.ts';

const OUR_FRAME =
  /^\s*at (?:async )?(?:(.*?) \()?[^\s(]*\/@insitu\/(?:fresh|loaded)\/(\w+)\/[^\s:]*:(\d+):(\d+)\)?$/;
const QUOTED_PLACE = /http:\/\/[^\s/]+\/@insitu\/fresh\/[^\s:]+:\d+:\d+/g;
/** What engines and Babel call functions that the user gave no name. */
const MADE_UP_NAME = /^(anonymous|eval|global|\?anon_\d+_|(\w+\.)?(<anonymous>|eval)|_ref\d*|_callee\d*\$?)$/;

export class StackMapper {
  private readonly findModule: (id: string) => Module | undefined;
  private readonly columns: 'utf16' | 'utf8';

  constructor(findModule: (id: string) => Module | undefined, columns: 'utf16' | 'utf8') {
    this.findModule = findModule;
    this.columns = columns;
  }

  /** Each stretch of frames that are not the project's becomes one. */
  frames(stack: string): Frame[] {
    const frames: Frame[] = [];
    for (const line of stack.split('\n').filter(Boolean)) {
      const frame = this.sourceFrame(line);
      const last = frames.at(-1);
      if (frame) frames.push(frame);
      else if (last?.kind === 'folded') last.count += 1;
      else frames.push({ kind: 'folded', count: 1 });
    }
    return frames;
  }

  /** The project's own places in the stack, innermost first. */
  locations(stack: string): Location[] {
    return locationsOf(this.frames(stack));
  }

  /** The innermost of those, with the text that its file had when it was built. */
  origin(stack: string): { place?: Location; source?: string } {
    const line = stack.split('\n').find((each) => this.sourceFrame(each)) ?? '';
    return {
      place: this.locations(line)[0],
      source: this.findModule(OUR_FRAME.exec(line)?.[2] ?? '')?.source,
    };
  }

  /** The runtime quotes places as it sees them, when it says where something was started. */
  withSourcePlaces(text: string): string {
    return text.replace(QUOTED_PLACE, (place) => {
      const module = this.findModule(/\/fresh\/(\w+)\//.exec(place)?.[1] ?? '');
      const [location] = this.locations(`at ${place}`);
      return module && location ? `${module.name}:${location.line}:${location.column}` : place;
    });
  }

  /** `fallback` is for an error that has no place of its own, such as a timeout. */
  failure({ kind, message, stack, declaredAt, diff, isSnapshot }: WireError, fallback: Location): Failure {
    const frames = this.frames(stack);
    let [location] = locationsOf(frames);
    if (!location) {
      location = this.locations(declaredAt ?? '')[0] ?? fallback;
      frames.push({ kind: 'source', location });
    }
    return {
      kind,
      message: this.withSourcePlaces(stripVTControlCharacters(message)),
      location,
      frames,
      diff,
      ...(isSnapshot && { isSnapshot }),
    };
  }

  private sourceFrame(text: string): Frame | undefined {
    const [, name, id = '', lineText, columnText] = OUR_FRAME.exec(text) ?? [];
    const module = this.findModule(id);
    const [line, column] = [Number(lineText), Number(columnText)];
    if (!module || module.isLibrary || line < 1 || column < 1) return undefined;

    const position = module.originalPosition({
      line,
      column: this.columns === 'utf8' ? fromBytes(module, line, column) : column,
    });
    if (!position) return undefined;
    const shownName =
      name === undefined || MADE_UP_NAME.test(name) ? undefined : name.replace(/^\?anon_\d+_/, '');
    return { kind: 'source', name: shownName, location: { file: module.path, ...position } };
  }
}

function locationsOf(frames: Frame[]): Location[] {
  return frames.flatMap((frame) => (frame.kind === 'source' ? [frame.location] : []));
}

function fromBytes({ code }: Module, line: number, byteColumn: number): number {
  const text = code.split('\n', line)[line - 1] ?? '';
  return Buffer.from(text).toString('utf8', 0, byteColumn - 1).length + 1;
}
