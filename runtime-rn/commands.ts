import { send } from './connection.ts';
import { takeReply } from './device/requests.ts';
import { answerQuestion } from './inspect/inspection.ts';
import { bundledModuleNames } from './modules/appBundle.ts';
import { endDebugging, prepareForDebugger } from './modules/debugging.ts';
import { platform } from './platform/platform.ts';
import { takeAnswer } from './plugins/bridge.ts';
import { hearPublished } from './plugins/plugins.ts';
import type { EngineMessage } from './protocol.ts';
import { loadFile, reportError, runFile } from './runner/file.ts';

export function sayHello({ embedded }: { embedded: boolean }): void {
  const { name, columns } = platform();
  send({ type: 'hello', platform: name, columns, embedded, bundled: bundledModuleNames() });
}

export function obey(message: EngineMessage): void {
  if (message.type === 'load') void loadFile(message);
  else if (message.type === 'run') runFile(message);
  else if (message.type === 'reply') takeReply(message);
  else if (message.type === 'bridge-answer') takeAnswer(message);
  else if (message.type === 'published') hearPublished(message, reportError);
  else if (message.type === 'inspect') answerQuestion(message.id, message.question);
  else if (message.type === 'compile') prepareForDebugger(message.modules);
  else if (message.type === 'run-end') endDebugging();
  else platform().reload();
}
