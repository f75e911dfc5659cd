"""Who wrote which part: changes of hand in one text, with candidates or without."""
