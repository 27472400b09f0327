export { boa, dualBoa, type BoaOptions } from './boa.js';
