"""Section constants of a channel, by thin-walled theory."""


def channel_constants(h, b, t):
    """The shear centre's distance behind the web, J and the warping constant."""
    return 3 * b**2 / (6 * b + h), (h + 2 * b) * t**3 / 3, t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h))
