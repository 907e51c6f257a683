var site = { built: '__BUILT__' };
