"""The result of `run`: its summary, its report, and the chapters that they and the app share."""
