"""One module for each code and edition. Sees no matrix."""
