import { InputError } from '#contracts';

/** The chosen method cannot handle some part of the scenario. The message says which. */
export class UnsupportedScenarioError extends InputError {}
