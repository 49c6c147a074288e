export const scaleFormulas = {};
