"""What every layer needs: errors, limits, safe writing and finding things by name."""
