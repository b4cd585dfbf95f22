"""Results as plain JSON data, in the units of the building file."""
