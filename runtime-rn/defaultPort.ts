/** Where `<Insitu />` looks for a session, and so where an external target listens. */
export const DEFAULT_PORT = 8147;
