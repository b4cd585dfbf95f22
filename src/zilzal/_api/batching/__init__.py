"""The jobs of a batch, and the processes and clusters that run them."""
