import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { sh } from '../../extension/engine/targets/android/adb.ts';
import { parseAttached } from '../../extension/engine/targets/android/attached.ts';
import { bootCommandOf } from '../../extension/engine/targets/android/emulator.ts';
import { findCrash } from '../../extension/engine/targets/android/logcat.ts';
import { serverElement, withServerElement } from '../../extension/engine/targets/android/preferences.ts';
import { networkOf } from '../../extension/engine/targets/lan.ts';
import { source } from '../support/project.js';

describe("an emulator's command", () => {
  it('starts with no quote on Windows, where PowerShell would take it for a string', () => {
    assert.deepEqual(
      ['C:\\Sdk\\emulator.exe', 'C:\\My Sdk\\emulator.exe', '/My Sdk/emulator'].map((each) =>
        bootCommandOf(each, 'A'),
      ),
      [
        'C:\\Sdk\\emulator.exe -avd A',
        'cmd /c "C:\\My Sdk\\emulator.exe" -avd A',
        "'/My Sdk/emulator' -avd A",
      ],
    );
  });
});

describe('what Android prints and stores', () => {
  it('lists devices in every state, and serials with spaces', () => {
    const listing = source`
      * daemon started successfully
      List of devices attached
      adb-1A2B (2)._adb-tls-connect._tcp device product:panther model:Pixel_7 device:panther transport_id:3
      emulator-5554          offline transport_id:1
      0123456789ABCDEF       no permissions (user in plugdev group; are your udev rules wrong?); usb:1-2
    `;
    assert.deepEqual(parseAttached(listing), [
      { serial: 'adb-1A2B (2)._adb-tls-connect._tcp', state: 'device', model: 'Pixel 7' },
      { serial: 'emulator-5554', state: 'offline', model: undefined },
      { serial: '0123456789ABCDEF', state: 'no permissions', model: undefined },
    ]);
  });

  it("finds our app's crash among others, without its registers", () => {
    const log = source`
      F/DEBUG   (  900): pid: 7, tid: 8, name: mqt_v_js  >>> com.shop <<<
      F/DEBUG   (  900):     x0  0000000000000000  x1  0000007fc2a1b2c8
      E/AndroidRuntime(   12): Process: com.shop.beta, PID: 12
      F/DEBUG   (  900): backtrace:
    `;
    assert.deepEqual(findCrash(log, 'com.shop'), [
      'pid: 7, tid: 8, name: mqt_v_js  >>> com.shop <<<',
      'backtrace:',
    ]);
    assert.equal(findCrash(log, 'com'), undefined);
  });

  it('adds our key to preferences and takes it out, changing no other byte', () => {
    const xml = '<map>\n    <string name="a">&#13;&lt;/map&gt; $&amp; debug_http_host</string>\n</map>\n';
    const edited = withServerElement(xml, serverElement('localhost:1'));
    assert.match(edited, /localhost:1<\/string>\n<\/map>/);
    assert.equal(withServerElement(edited, null), xml);
    assert.match(
      withServerElement('<map />', serverElement('localhost:1')),
      /^<map>\n.*localhost:1.*\n<\/map>$/,
    );
  });

  it("quotes values for the device's shell", () => {
    const value = `a'b "c" $HOME & \`d\`;\n*`;
    assert.equal(
      execFileSync('sh', ['-c', sh`sh -c ${sh`printf %s ${value}`}`], { encoding: 'utf8' }),
      value,
    );
  });
});

describe('our address on the LAN', () => {
  const interfaces = (...cidrs) =>
    cidrs.map((cidr) => ({ family: 'IPv4', address: cidr.split('/')[0], cidr }));

  it('is the one private address, and never a public one', () => {
    const all = interfaces('127.0.0.1/8', '203.0.113.5/24', '192.168.1.20/24');
    assert.deepEqual(networkOf({ lan: true }, all), { address: '192.168.1.20', peer: undefined });
    assert.throws(() => networkOf({ lan: true }, all.slice(0, 2)), /not on a local network/);
    assert.equal(networkOf({ lan: false }, all), undefined);
  });

  it("is the one on the device's network, or has to be named", () => {
    const all = interfaces('172.17.0.1/16', '192.168.1.20/24');
    assert.deepEqual(networkOf({ lan: true, deviceAddress: '192.168.1.31' }, all), {
      address: '192.168.1.20',
      peer: '192.168.1.31',
    });
    assert.throws(() => networkOf({ lan: true }, all), /several addresses.*172.17.0.1, 192.168.1.20/);
  });
});
