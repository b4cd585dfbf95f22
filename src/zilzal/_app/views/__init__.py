"""Results as the data that each view of the page draws. The page computes no engineering."""
