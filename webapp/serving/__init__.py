"""Putting the app on a network: the web server, and what a camp's Wi-Fi needs besides."""
