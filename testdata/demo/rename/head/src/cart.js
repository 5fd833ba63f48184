import { percentOf } from "./money.js";
import { shippingCost } from "./shipping.js";

export function addItem(cart, product, quantity = 1) {
  const line = cart.lines.find((item) => item.sku == product.sku);
  if (line) {
    line.quantity += quantity;
    return;
  }
  cart.lines.push({ sku: product.sku, price: product.price, quantity });
}

export function subtotal(cart) {
  return cart.lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
}

export function checkout(cart, customer) {
  const goods = subtotal(cart);
  var discount = customer.member ? percentOf(goods, 5) : 0;
  const shipping = shippingCost(goods, customer.zone);
  return { goods, discount, shipping, total: goods - discount + shipping };
}
