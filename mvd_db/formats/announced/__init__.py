"""Formats that make themselves known, by a signature or by counts that fit. One module a format."""
