/** What is decided about a column: nothing yet, that it is in the cover, or that it is not. */
export const [FREE, IN, OUT] = [0, 1, 2];
