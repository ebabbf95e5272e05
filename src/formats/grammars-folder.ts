/** Where the build puts the grammars of source code. This file lies one folder down, as the bundles do. */
export const GRAMMARS_FOLDER = new URL("../../dist/grammars/", import.meta.url);
