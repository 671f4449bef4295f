import { checkAndLeaveAMess } from './support/isolation';

checkAndLeaveAMess('second');
