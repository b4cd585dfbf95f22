"""One wall by itself, with no floors, under a uniform load on one edge: the classical models."""
