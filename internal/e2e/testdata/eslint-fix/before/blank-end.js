log(1);


