/** Pinquet, equation (3): (eta + the sum of actual over predicted costs) / (eta + claims). */
export function gammaCostCoefficient(claims: number, ratioTotal: number, eta: number): number {
  return (eta + ratioTotal) / (eta + claims);
}

/** Pinquet, section 2.7.1: exp[(residual - claims between / 2) / (within / between + claims)]. */
export function lognormalCostCoefficient(claims: number, residual: number, between: number, within: number): number {
  return Math.exp((between * (residual - (claims * between) / 2)) / (within + claims * between));
}
