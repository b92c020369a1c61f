/**
 * The first value of a field that will hold fractions, in an object that the search reads often. It
 * equals 0, but V8 stores it as a double. A field that began as an integer would change the shape
 * of its object with its first fraction, and all code that reads the object would be compiled
 * again, which can take a third of a second.
 */
export const ZERO = -0;
