import { describeFaults } from './quick.js';

describeFaults('ios', ['kill the server']);
