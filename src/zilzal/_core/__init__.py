"""What every layer shares: units, messages, errors, traced values and checks."""

VERSION = "0.1.0"
