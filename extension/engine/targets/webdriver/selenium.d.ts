// The parts of Selenium's client that speak the protocol. Its main entry would bring the drivers and their downloader.
declare module 'selenium-webdriver/lib/command.js' {
  export class Command {
    constructor(name: string);
    setParameters(parameters: object): this;
  }
  export const Name: Record<
    | 'NEW_SESSION'
    | 'QUIT'
    | 'GET'
    | 'GET_TIMEOUT'
    | 'EXECUTE_SCRIPT'
    | 'SCREENSHOT'
    | 'ACTIONS'
    | 'GET_WINDOW_RECT'
    | 'SET_WINDOW_RECT',
    string
  >;
}

declare module 'selenium-webdriver/http/index.js' {
  import type { Command } from 'selenium-webdriver/lib/command.js';

  export class HttpClient {
    constructor(serverUrl: string);
    send(request: unknown): Promise<unknown>;
  }
  export class Executor {
    constructor(client: HttpClient);
    defineCommand(name: string, method: string, path: string): void;
    execute(command: Command): Promise<unknown>;
  }
}
