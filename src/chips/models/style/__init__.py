"""The method `style`: how an author writes, with names masked and every author weighed the same."""
