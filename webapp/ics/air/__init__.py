"""Facts of air operations: aircraft, common set-ups and flight restrictions."""
