import * as vscode from 'vscode';
import { PACKAGE_NAME } from '../../common/project.ts';
import { installedServer } from '../launch/findServer.ts';
import type { Server } from '../launch/server.ts';
import { runInTerminal, type Origin } from '../notices.ts';
import { plainNotice } from '../plainText.ts';

/** Tests run without our package, on the extension's copy. TypeScript and the command line still need it. */
export class InstallOffer {
  private readonly state: vscode.Memento;

  constructor(state: vscode.Memento) {
    this.state = state;
  }

  async makeOnce({ name, root }: Origin, server: Server): Promise<void> {
    const key = `offeredInstall:${root}`;
    if (this.state.get(key) || installedServer(root)) return;
    void this.state.update(key, true);
    const command = await server.request('insitu/installCommand', {});
    const text = `Tests in ${name} can run as they are. Install ${PACKAGE_NAME} there to get their types too.`;
    void vscode.window.showInformationMessage(plainNotice(text), 'Install').then((choice) => {
      if (choice) runInTerminal(command, root);
    });
  }
}
