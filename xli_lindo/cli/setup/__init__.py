"""install, uninstall and doctor."""
