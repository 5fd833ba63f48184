log("é")
log(2);
