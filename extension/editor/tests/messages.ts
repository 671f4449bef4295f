import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import * as vscode from 'vscode';
import { plural } from '../../common/text.ts';
import type { Failure, Frame } from '../../server/protocol.ts';
import { plainLabel } from '../plainText.ts';
import { screenshotMessage } from '../review/links.ts';
import { toPosition, type Uris } from '../uris.ts';

/** A failure that has no place of its own is shown at its test. */
export function toTestMessage(failure: Failure, test: vscode.TestItem, uris: Uris): vscode.TestMessage {
  const { location, frames } = failure;
  const message = bareMessage(failure, test);
  if (location) message.location = uris.toLocation(location);
  else if (test.uri && test.range) message.location = new vscode.Location(test.uri, test.range.start);
  const shown = withoutOuterFolds(frames);
  if (shown.length > 0) message.stackTrace = shown.map((frame) => toStackFrame(frame, uris));
  return message;
}

function bareMessage({ message, diff, change }: Failure, { uri }: vscode.TestItem): vscode.TestMessage {
  const text = stripVTControlCharacters(message);
  if (change && uri) return screenshotMessage(text, change, uri);
  return diff ? vscode.TestMessage.diff(text, diff.expected, diff.actual) : new vscode.TestMessage(text);
}

/** Every stack starts and ends in libraries. Only a fold between two of the user's frames tells them anything. */
function withoutOuterFolds(frames: Frame[]): Frame[] {
  const isSource = ({ kind }: Frame): boolean => kind === 'source';
  return frames.slice(frames.findIndex(isSource), frames.findLastIndex(isSource) + 1);
}

function toStackFrame(frame: Frame, uris: Uris): vscode.TestMessageStackFrame {
  if (frame.kind === 'folded') return new vscode.TestMessageStackFrame(plural(frame.count, 'library frame'));
  const { name, location } = frame;
  const label = plainLabel(name ?? path.basename(location.file));
  return new vscode.TestMessageStackFrame(label, uris.toUri(location.file), toPosition(location));
}
