log(1);
