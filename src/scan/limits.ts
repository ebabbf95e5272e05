export const MAX_FILE_BYTES = 4 * 1024 * 1024;
export const MAX_MARKDOWN_FILES = 50_000;
export const MAX_FINDINGS_PER_FILE = 2000;
