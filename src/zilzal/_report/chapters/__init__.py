"""What each report says, in the order of a hand calculation."""
