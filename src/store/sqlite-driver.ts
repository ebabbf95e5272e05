/** `better-sqlite3` is optional, so that the command line installs without a compiler. Throws if it is not usable. */
export async function checkSqliteDriver(purpose?: string): Promise<void> {
  try {
    const { default: Sqlite } = await import("better-sqlite3");
    // The compiled part is not loaded until a database is opened.
    new Sqlite(":memory:").close();
  } catch (cause) {
    const isAbsent = (cause as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";
    const otherwise = purpose ? `. ${purpose}` : ", or set DATABASE_URL to use PostgreSQL";
    throw new Error(
      `SQLite needs the package better-sqlite3, which is ${isAbsent ? "not installed" : "not built for this Node.js"}: ` +
        `install python3, make and a C++ compiler and then proofpull again${otherwise}`,
      { cause },
    );
  }
}
