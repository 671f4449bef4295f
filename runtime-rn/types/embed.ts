export interface InsituProps {
  /** The computer that runs Insitu. By default, the one that the app's bundle came from. */
  hostname?: string;
  /** 8147 by default. */
  port?: number;
  /** How often to look for a session, in ms. 2,000 by default. */
  interval?: number;
}
