const smile = "😀😀";
log("😀", "naïve 名前");
log(smile);
