const a = "é";
log(a, 'b');
const f = () => {
  return 1;
};
