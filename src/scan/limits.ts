export const MAX_FILES = 50_000;
export const MAX_FINDINGS_PER_FILE = 2000;
