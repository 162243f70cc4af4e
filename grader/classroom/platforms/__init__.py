"""What each platform's downloads and gradebooks look like."""
