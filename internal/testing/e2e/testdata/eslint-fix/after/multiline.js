/* eslint no-trailing-spaces: off */
import {
  a,
  b
} from "x";
function g(x) {
  if (x) {
    return a;
  } 
    return b;
  
}
