export { closestVertex, idealPoint, nadirPoint } from './front-points.js';
