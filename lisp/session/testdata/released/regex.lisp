(regex "a+.b?^Σ!x")
