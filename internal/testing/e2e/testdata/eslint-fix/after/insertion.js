function f() {
  log(1);

  throw new Error("x");
}
