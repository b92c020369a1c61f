export {
  type Alternative,
  type AlternativesOptions,
  findAlternatives,
} from './find-alternatives.js';
