export * from './prices';
export { send } from './mail';
