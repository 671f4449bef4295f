import { describePhoneScreenshots } from './phones.js';

describePhoneScreenshots('android');
