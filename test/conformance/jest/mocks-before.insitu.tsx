// This and mocks-later run around mocks-hoisted, in one app.
import { provesNothingIsMocked } from './support/unmocked';

provesNothingIsMocked();
