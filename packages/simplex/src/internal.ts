// For molp's branch and bound. It is outside the promise of compatibility.
export { Tableau, type TableauProgram } from './tableau/tableau.js';
export { TableauDual } from './tableau/tableau-dual.js';
