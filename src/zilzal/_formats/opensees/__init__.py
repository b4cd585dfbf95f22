"""A script by which OpenSees reproduces the results."""
