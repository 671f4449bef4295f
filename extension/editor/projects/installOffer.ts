import * as vscode from 'vscode';
import { PACKAGE_NAME } from '../../common/project.ts';
import { installedServer } from '../launch/findServer.ts';
import type { Server } from '../launch/server.ts';
import { openTerminal, type Origin } from '../notices.ts';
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
    const text = `Tests in ${name} can run as they are. For their types, install ${PACKAGE_NAME} there from its git URL or tarball.`;
    void vscode.window.showInformationMessage(plainNotice(text), 'Install…').then((choice) => {
      // The user completes the command: in a registry, the package's name could be anyone's.
      if (choice) openTerminal(root).sendText(`${command} `, false);
    });
  }
}
