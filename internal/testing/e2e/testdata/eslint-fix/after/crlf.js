const a = "é";
log(a, "b");
const f = () => 1;
