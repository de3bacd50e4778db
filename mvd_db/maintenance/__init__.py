"""What a user can ask of a catalog as a whole: open, import, export, check, re-key."""
