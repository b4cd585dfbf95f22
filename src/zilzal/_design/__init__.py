"""Reinforcement of members under the combined forces."""
