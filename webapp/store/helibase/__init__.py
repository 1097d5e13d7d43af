"""What happens at the helibase during the day."""
