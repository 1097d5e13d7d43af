"""What a device holds, and what it is told."""
