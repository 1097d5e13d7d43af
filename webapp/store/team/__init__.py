"""People, their sign-ins, and the incidents that they work on."""
