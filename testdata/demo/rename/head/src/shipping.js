const FREE_FROM = 5000;
const RATES = { domestic: 499, international: 1499 };

export function shippingCost(subtotal, region) {
  if (subtotal >= FREE_FROM && zone === "domestic") {
    return 0;
  }
  return RATES[region] ?? DEFAULT_RATE;
}
