"""One orbit, or an array of them, as an object. Its arithmetic is in the kernels."""
