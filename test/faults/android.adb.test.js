import { describeFaults } from './quick.js';

describeFaults('android', ['kill the app', 'kill adb', 'kill the server', 'fail writes', 'cancel']);
