export const credibilityFormulas = {};
