import { describeLaunched } from './labs.js';

describeLaunched('android');
