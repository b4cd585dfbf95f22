"""What every layer shares: units, messages, errors, traced values and checks."""
