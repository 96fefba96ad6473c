/* Theorem 7.2 of the hypersequent paper: derivations of H.E* and LSE* in the classical cube simulate each other. */

export { hypersequentOf, labelledToHypersequent } from './labelled/to-hypersequent.js';
export { hypersequentToLabelled, labelledOf } from './labelled/to-labelled.js';
