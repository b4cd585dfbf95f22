"""From the building to its analysis model. Nothing below this step knows of plans, or decides what is joined."""
