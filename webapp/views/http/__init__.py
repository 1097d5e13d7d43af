"""What every request passes through, and what every page can use."""
