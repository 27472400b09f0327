export { loadHighs } from './engine.js';
