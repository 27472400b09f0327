// For molp's own command and playground. It is outside the promise of compatibility, and loads no solver.
export { OPTIONS, type OptionName, type OptionRow, type ValueKind, type ValuesWith } from './catalogue/options.js';
export {
  algorithmsTaking,
  algorithmsWith,
  hasTrait,
  inWords,
  isCommon,
  isOption,
  optionRows,
  refusalOf,
  rowOf,
  takes,
} from './catalogue/queries.js';
