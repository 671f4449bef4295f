// The Node half of the plugin that plugins.insitu.tsx works with.
export default ({ bridge, publish }) => {
  bridge('echo', (...args) => args);
  bridge('reverse', (bytes) => Buffer.from(bytes).reverse());
  bridge('shout', (...args) => publish('shouted', ...args));
  bridge('hang', () => new Promise(() => {}), { timeout: 50 });
  bridge('fail', function failInNode() {
    throw Object.assign(new Error('The disk is full.'), { code: 'ENOSPC' });
  });
};
