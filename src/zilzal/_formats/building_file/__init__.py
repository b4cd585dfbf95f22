"""The building file: YAML or JSON in, a frozen building out."""
