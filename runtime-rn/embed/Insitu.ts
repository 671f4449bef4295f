// `<Insitu />` in a development build: it waits for a session, lends it the screen for each run, and gives that back.
import { Component } from 'react';
import { Platform } from 'react-native';
import { startTimer } from '../clock.ts';
import { obey, sayHello } from '../commands.ts';
import { connect } from '../connection.ts';
import { DEFAULT_PORT } from '../defaultPort.ts';
import { dropRequests } from '../device/requests.ts';
import { handBack } from '../patches.ts';
import { createEmbeddedPlatform, devServerUrl, hookIntoReactNative } from '../platform/fabric/index.ts';
import { setPlatform } from '../platform/platform.ts';
import type { EngineMessage } from '../protocol.ts';
import { abandonFile } from '../runner/file.ts';
import { takeOver } from '../takeOver.ts';
import type { InsituProps } from '../types/embed.ts';

const DEFAULT_INTERVAL = 2_000;

// It works only before the renderer loads, which is why this should be the entry's first import.
if (Platform.OS !== 'web') hookIntoReactNative();

// A run unmounts the app and this component with it, so the session is kept out here.
let mounted: Insitu | undefined;
let isLooking = false;
let hasScreen = false;
let commands = Promise.resolve();

export class Insitu extends Component<InsituProps> {
  override componentDidMount(): void {
    noteMounted(this);
  }

  override componentWillUnmount(): void {
    if (mounted === this) mounted = undefined;
  }

  override render(): null {
    return null;
  }
}

function noteMounted(instance: Insitu): void {
  mounted = instance;
  if (!isLooking && Platform.OS !== 'web') look();
}

function look(): void {
  const instance = mounted;
  isLooking = instance !== undefined;
  if (!instance) return;

  const { hostname, port = DEFAULT_PORT, interval = DEFAULT_INTERVAL } = instance.props;
  const serverUrl = `http://${hostname ?? devServerUrl().replace(/^\w+:\/\/|:\d+$/g, '')}:${port}`;
  connect(serverUrl, {
    onOpen() {
      setPlatform(createEmbeddedPlatform(serverUrl, instance));
      sayHello({ embedded: true });
    },
    onMessage: (message) => inTurn(() => follow(message)),
    onClose() {
      inTurn(giveScreenBack);
      dropRequests();
      startTimer(look, interval);
    },
  });
}

function inTurn(command: () => Promise<void>): void {
  commands = commands.then(command).catch((error: unknown) => console.error(error));
}

async function follow(message: EngineMessage): Promise<void> {
  if (message.type === 'run-end') return giveScreenBack();
  if (message.type === 'load' && !hasScreen) {
    hasScreen = true;
    await takeOver();
  }
  obey(message);
}

async function giveScreenBack(): Promise<void> {
  if (!hasScreen) return;
  await abandonFile();
  hasScreen = false;
  handBack();
}
