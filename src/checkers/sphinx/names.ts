export const USUAL_LIST = /(^|\/)spelling_wordlist\.txt$/;
export const SPHINX_CONFIG = /^([^/]+\/){0,3}conf\.py$/;
