import { percentOf } from "./money.js";

const MEMBER_PERCENT = 5;
const COUPONS = [
  { code: "WELCOME10", percent: 10, minimum: 0 },
  { code: "BULK20", percent: 20, minimum: 20000 },
];

export function findCoupon(code, goods) {
  return COUPONS.find((c) => c.code == code && goods >= c.minimum);
}

export function couponLabel(coupon) {
  return coupon.percent + "% off";
}

// Discounts do not stack: the customer gets the larger one.
export function bestDiscount(goods, customer, code) {
  const member = customer.member ? MEMBER_PERCENT : 0;
  const coupon = findCoupon(code, goods)?.percent ?? 0;
  return percentOf(goods, Math.max(member, coupon));
}
