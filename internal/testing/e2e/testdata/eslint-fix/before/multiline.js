/* eslint no-trailing-spaces: off */
import {
  b,
  a
} from "x";
function g(x) {
  if (x) {
    return a;
  } else {
    return b;
  }
}
