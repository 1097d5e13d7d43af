"""What a device asks by itself, and the pages that are about the device."""
