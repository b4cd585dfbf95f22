"""Code procedures carried out on the floors."""
