/** The package's version, for code that cannot read files. A test keeps it equal to that of package.json. */
export const VERSION = '0.1.0';
